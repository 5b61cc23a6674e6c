import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Progress, RunSummary } from '../../engine/plan/events.ts';
import { toFailure } from '../refusal.ts';

export interface Outcome {
  summary: RunSummary;
  /** It failed on a fault in the graph that only its set-up could find. */
  badInput: boolean;
  /** It was broken off from outside, so that going on makes sense. */
  resumable: boolean;
}

/** For a run that gave no account of itself. What only its process knew is left at zero. */
export function outcomeWithoutResults(
  status: RunSummary['status'],
  diagnostics: Diagnostic[],
  progress?: Progress,
): Outcome {
  const summary: RunSummary = {
    status,
    steady: false,
    steps: progress?.step ?? 0,
    time: progress?.time ?? 0,
    counts: progress?.counts,
    points: 0,
    wallSeconds: progress?.wallSeconds ?? 0,
    cpuSeconds: 0,
    peakMemoryBytes: 0,
    threads: 0,
    backend: 'wasm',
    measures: {},
    diagnostics,
  };
  return { summary, badInput: false, resumable: true };
}

/** A run whose results were not all stored has failed, whatever it says itself. */
export function withStorageError(outcome: Outcome, error: unknown): Outcome {
  if (!error) return outcome;
  const message = `The run's results could not all be stored. ${toFailure(error).message} Then resume the run.`;
  const diagnostics = [{ severity: 'error', message } as const, ...outcome.summary.diagnostics];
  return { ...outcome, summary: { ...outcome.summary, status: 'failed', diagnostics }, resumable: true };
}
