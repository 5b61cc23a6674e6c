import type { Diagnostic } from '../../engine/diagnostic.ts';
import { type Outcome, outcomeWithoutResults } from '../run/outcome.ts';
import type { Sighting } from './batch.ts';

const CAUSES: Record<string, string> = {
  OUT_OF_MEMORY: 'The job ran out of memory. Ask the cluster for more, and resume the run.',
  NODE_FAIL: "The job's node failed. Resume the run.",
  PREEMPTED: 'The job had to give way to another. Resume the run.',
};

function causeOf(slurmState: string | undefined, { checkpointBytes }: Sighting): string | undefined {
  if (slurmState !== 'TIMEOUT') return slurmState && CAUSES[slurmState];
  return checkpointBytes > 0
    ? 'The job met its time limit. Resume the run.'
    : 'The job met its time limit without a checkpoint. Give the cluster a longer limit, and resume the run.';
}

/** How the run of a task that has ended came out, from its own account, or else from Slurm's and its log. */
export function outcomeOf(sighting: Sighting, wasCancelled: boolean): Outcome {
  const { job, state, lastWords } = sighting;
  const own = state?.outcome;
  if (own && !own.resumable) return own;
  const progress = state?.progress ?? undefined;
  if (wasCancelled || job?.state === 'CANCELLED')
    return own ?? outcomeWithoutResults('stopped', [], progress);
  const cause = causeOf(job?.state, sighting);
  if (own) {
    const isLate = own.summary.status === 'stopped' && /time limit/i.test(lastWords);
    const message = cause ?? (isLate ? causeOf('TIMEOUT', sighting) : undefined);
    const added: Diagnostic[] = message ? [{ severity: 'warning', message }] : [];
    return { ...own, summary: { ...own.summary, diagnostics: [...added, ...own.summary.diagnostics] } };
  }
  const ending = state ? 'was killed before it had finished. Resume the run.' : 'ended before the run began.';
  const hint = state ? '' : " Check that the nodes can reach the cluster's folder.";
  const message = (cause ?? `The job ${ending}`) + (lastWords ? ` Its log ends: ${lastWords}` : hint);
  return outcomeWithoutResults('failed', [{ severity: 'error', message }], progress);
}
