import type { Diagnostic } from '../../engine/diagnostic.ts';
import { type Outcome, outcomeWithoutResults } from '../run/outcome.ts';
import type { Sighting } from './batch.ts';

const CAUSES: Record<string, string> = {
  OUT_OF_MEMORY: 'The job ran out of memory. Ask the cluster for more, and resume the run.',
  NODE_FAIL: "The job's node failed. Resume the run.",
  PREEMPTED: 'The job had to give way to another. Resume the run.',
  TIMEOUT: 'The job met its time limit. Resume the run.',
};

/** How the run of a task that has ended came out, from its own account, or else from Slurm's and its log. */
export function outcomeOf({ job, state, lastWords }: Sighting, wasCancelled: boolean): Outcome {
  const own = state?.outcome;
  if (own && !own.resumable) return own;
  const progress = state?.progress ?? undefined;
  if (wasCancelled || job?.state === 'CANCELLED')
    return own ?? outcomeWithoutResults('stopped', [], progress);
  const cause = job && CAUSES[job.state];
  if (own) {
    const isLate = own.summary.status === 'stopped' && /time limit/i.test(lastWords);
    const message = cause ?? (isLate ? CAUSES.TIMEOUT : undefined);
    const added: Diagnostic[] = message ? [{ severity: 'warning', message }] : [];
    return { ...own, summary: { ...own.summary, diagnostics: [...added, ...own.summary.diagnostics] } };
  }
  const ending = state ? 'was killed before it had finished. Resume the run.' : 'ended before the run began.';
  const hint = state ? '' : " Check that the nodes can reach the cluster's folder.";
  const message = (cause ?? `The job ${ending}`) + (lastWords ? ` Its log ends: ${lastWords}` : hint);
  return outcomeWithoutResults('failed', [{ severity: 'error', message }], progress);
}
