import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { OutputSpec, Statistic } from '../../engine/output/spec.ts';
import { type Declared, positive } from '../parameters.ts';
import { SERIES } from '../ports.ts';

function measure(label: string, what: string): Declared<'name'> {
  return {
    kind: 'name',
    label,
    help: `A name for ${what}, or empty for no such measure.`,
    default: '',
    optional: true,
  };
}

const MEASURES: Record<Statistic, Declared<'name'>> = {
  final: measure('Final value', 'the value at the end of the run'),
  initial: measure('Initial value', 'the first value from that time on'),
  mean: measure('Mean', 'the mean over time'),
  minimum: measure('Minimum', 'the least value'),
  maximum: measure('Maximum', 'the greatest value'),
  amplitude: measure('Amplitude', 'half the range from least to greatest'),
  frequency: measure('Frequency', 'the cycles per unit time'),
  angularFrequency: measure('Angular frequency', 'ω in a fit of c + A exp(−γt) cos(ωt + φ)'),
  decayRate: measure('Decay rate', 'γ in that fit'),
};

export const statistics = defineNode({
  type: 'output.statistics',
  version: 1,
  label: 'Statistics',
  help: 'Reduces a series to measures: named numbers that the run reports. Name each one that you want.',
  inputs: {
    series: { type: SERIES, label: 'Series', help: 'From a force, a probe, a line sample or an error norm.' },
  },
  outputs: {},
  parameters: {
    from: {
      kind: 'number',
      label: 'From time',
      help: 'Leaves out the start-up before this time.',
      default: 0,
      min: 0,
    },
    ...MEASURES,
    frequencyScale: {
      ...positive(
        'Frequency scale',
        1,
        'Multiplies the frequency. Length over speed makes it a Strouhal number.',
      ),
      advanced: true,
    },
  },
  compile({ series }, parameters, { node, label, warn }) {
    const { from, frequencyScale } = parameters;
    const wanted = (Object.keys(MEASURES) as Statistic[]).filter((statistic) => parameters[statistic] !== '');
    if (wanted.length === 0) {
      warn('No measure has a name, so none is reported.', 'Name those that you want.', {
        parameter: 'final',
      });
    }
    if (from >= series.endTime && wanted.some((statistic) => statistic !== 'final')) {
      warn(
        `The run ends at t = ${formatNumber(series.endTime)}, which leaves nothing to measure from t = ${formatNumber(from)} on.`,
        'Start measuring earlier, or run for longer.',
        { parameter: 'from' },
      );
    }
    const records = wanted.map(
      (statistic): OutputSpec => ({
        kind: 'measure',
        node,
        label,
        name: parameters[statistic],
        series: series.reference,
        statistic,
        from: statistic === 'final' ? 0 : from,
        scale: statistic === 'frequency' ? frequencyScale : 1,
      }),
    );
    return { outputs: {}, records, summary: wanted.map((statistic) => parameters[statistic]).join(', ') };
  },
});
