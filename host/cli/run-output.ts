import { formatDuration } from '../../engine/chart/format.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { RunSummary } from '../../engine/plan/events.ts';
import type { RunInfo } from '../protocol.ts';
import { formatClock, formatNumber, print, printTable, remark } from './output.ts';

/** A run's state in a few words. */
export function describeRun({ id, name, status, summary, job }: RunInfo): string {
  const title = name ? `Run ${id} (${name})` : `Run ${id}`;
  if (!job) return `${title}: ${status}${summary ? ` after ${formatDuration(summary.wallSeconds)}` : ''}`;
  return `${title}: ${status} on ${job.cluster}${job.id && ` as job ${job.id}`}${job.reason ? ` (${job.reason})` : ''}`;
}

export function printSummary(summary: RunSummary): void {
  const { status, steady, steps, points, wallSeconds, measures } = summary;
  const ending = { completed: steady ? 'Steady' : 'Completed', stopped: 'Stopped', failed: 'Failed' }[status];
  const size = points > 0 ? ` on ${countOf(points, 'point')}` : '';
  const work = `${countOf(steps, 'step')}${size} in ${formatDuration(wallSeconds)}`;
  print(`${ending} at ${formatClock(summary)}: ${work}.`);
  printTable(Object.entries(measures).map(([name, value]) => [name, formatNumber(value)]));
  for (const { meanPoints, mostPoints } of summary.refinement ?? []) {
    const [mean, most] = [meanPoints, mostPoints].map((count) => countOf(Math.round(count), 'point'));
    remark(`Refinement added ${mean} on average, and ${most} at most.`);
  }
  if (!summary.stages) return;
  const shares = summary.stages
    .map(({ name, seconds }) => ({ name, percent: Math.round((100 * seconds) / wallSeconds) }))
    .filter(({ percent }) => percent > 0)
    .map(({ name, percent }) => `${name} ${percent}%`);
  const threads = countOf(summary.threads, 'thread');
  remark(`On the ${summary.backend} back end and ${threads}: ${shares.join(', ')}.`);
}
