import { formatNumber } from '../chart/format.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { countOf } from '../expression/wording.ts';
import type { Numeric } from '../graph/document.ts';
import { lookUp } from '../graph/names.ts';
import type { RunSummary } from '../plan/events.ts';
import type { Study, StudyDesign } from './study.ts';

/** What a study needs to know of a run. */
export interface RunState {
  id: number;
  status: string;
  summary: RunSummary | null;
}

export type PointStatus = 'completed' | 'failed' | 'running' | 'queued' | 'missing';

export interface PointResult {
  values: Numeric[];
  /** The values as they are shown, with alternatives by name. */
  labels: string[];
  status: PointStatus;
  /** Unless it has been deleted. */
  run?: number;
  /** Of a completed run. */
  summary?: RunSummary;
  /** Not of a run that was resumed, which knows only the time of its last part. */
  cpuSeconds?: number;
  diagnostics: Diagnostic[];
}

export interface StudyResults {
  study: Study;
  points: PointResult[];
  /** The names that any completed point has. */
  measures: string[];
}

const STATUSES: Record<string, PointStatus> = {
  completed: 'completed',
  failed: 'failed',
  queued: 'queued',
  running: 'running',
  paused: 'running',
  stopping: 'running',
};

export function labelsOf({ alternatives }: StudyDesign, values: Numeric[]): string[] {
  return values.map((value, n) =>
    typeof value === 'string' ? value : (alternatives[n][Math.round(value) - 1] ?? formatNumber(value, 6)),
  );
}

/** As in `Spectral elements, resolution 2`. With `only`, of the parameters at those places. */
export function describePoint(design: StudyDesign, values: Numeric[], only?: number[]): string {
  const { parameters, alternatives } = design;
  return labelsOf(design, values)
    .map((label, n) => (alternatives[n].includes(label) ? label : `${parameters[n]} ${label}`))
    .filter((_, n) => only?.includes(n) ?? true)
    .join(', ');
}

export function studyResults(study: Study, runs: RunState[]): StudyResults {
  const byId = new Map(runs.map((run) => [run.id, run]));
  const points = study.points.map((values, n): PointResult => {
    const run = byId.get(study.runs[n].id);
    const status = STATUSES[run?.status ?? ''] ?? 'missing';
    const ended = status === 'completed' || status === 'failed' ? run?.summary : undefined;
    const summary = (status === 'completed' && ended) || undefined;
    return {
      values,
      labels: labelsOf(study, values),
      status,
      run: run?.id,
      summary,
      cpuSeconds: summary?.isResumed ? undefined : summary?.cpuSeconds,
      diagnostics: ended?.diagnostics ?? [],
    };
  });
  const measures = new Set(points.flatMap(({ summary }) => Object.keys(summary?.measures ?? {})));
  return { study, points, measures: [...measures] };
}

export function measureAt({ summary }: PointResult, name: string): number | undefined {
  return summary && lookUp(summary.measures, name);
}

export function countPoints({ points }: StudyResults, ...statuses: PointStatus[]): number {
  return points.filter(({ status }) => statuses.includes(status)).length;
}

/** As in `5 of 8 done, 1 failed`. */
export function describeProgress(results: StudyResults): string {
  const failed = countPoints(results, 'failed');
  return `${countPoints(results, 'completed')} of ${results.points.length} done${failed > 0 ? `, ${failed} failed` : ''}`;
}

/** What the runs said, each message once, headed by the points that it is about. */
export function pointDiagnostics({ study, points }: StudyResults): Diagnostic[] {
  const said = points.flatMap(({ values, diagnostics }) => diagnostics.map((found) => ({ values, found })));
  return [...Map.groupBy(said, ({ found }) => found.message).values()].map((alike) => {
    const [{ values, found }] = alike;
    const others = alike.length > 1 ? ` and ${countOf(alike.length - 1, 'other point')}` : '';
    return { ...found, message: `At ${describePoint(study, values)}${others}: ${found.message}` };
  });
}
