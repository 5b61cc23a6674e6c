import { type Diagnostic, formatNumber } from '../diagnostic.ts';
import type { Series } from './series.ts';
import type { OutputSpec } from './spec.ts';
import { computeStatistic } from './statistics.ts';

type MeasureSpec = Extract<OutputSpec, { kind: 'measure' }>;

export interface Measures {
  measures: Record<string, number>;
  diagnostics: Diagnostic[];
}

/** A steady state holds for ever, so its last sample stands for any later window. */
export function takeMeasures(specs: MeasureSpec[], series: Map<string, Series>, steady: boolean): Measures {
  const entries: [string, number][] = [];
  const diagnostics: Diagnostic[] = [];
  for (const spec of specs) {
    const source = series.get(spec.series.node);
    if (!source) throw new Error(`The plan has no series from ${spec.series.node}.`);
    const { times } = source;
    const reached = times.findIndex((time) => time >= spec.from);
    const lastWillDo = steady || spec.statistic === 'final';
    const first = reached >= 0 ? reached : times.length - (lastWillDo ? 1 : 0);
    const values = source.channel(spec.series.channel).subarray(first);
    const value = computeStatistic(spec.statistic, times.subarray(first), values);
    if (value !== undefined && Number.isFinite(value * spec.scale))
      entries.push([spec.name, value * spec.scale]);
    else diagnostics.push({ severity: 'warning', node: spec.node, message: whyMissing(spec, values) });
  }
  return { measures: Object.fromEntries(entries), diagnostics };
}

function whyMissing(spec: MeasureSpec, values: Float64Array): string {
  const start = `The measure "${spec.name}" was not taken:`;
  const from = formatNumber(spec.from);
  if (values.length === 0)
    return `${start} the run ended before t = ${from}. Run for longer, or measure from an earlier time.`;
  if (!values.every(Number.isFinite))
    return `${start} its series is not finite. Check the formulas and references of its output.`;
  return `${start} its series has no whole cycle after t = ${from}. If it should oscillate, run for longer.`;
}
