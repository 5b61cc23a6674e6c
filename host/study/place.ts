import type { RunInfo } from '../protocol.ts';

/** Runs of one project that are to be brought to an end together. Each has its graph there, with its values set. */
export interface Batch {
  /** The user's text, such as the label of a sweep. */
  name: string;
  /** Some may have been begun: those go on from their checkpoints. */
  runs: number[];
}

/**
 * Where the runs of one project are computed. It puts their results into the project under their own numbers,
 * and announces each change as a `run` event. One run's failure is its own, and the others go on.
 */
export interface Place {
  /** Resolves once the runs are queued, and refuses with an `InputError` if they cannot be. */
  submit(batch: Batch): Promise<void>;
  /** Whether the run is waiting or going here. */
  holds(run: number): boolean;
  /** The run as it is stored, with its live status if it is held. */
  info(run: number): RunInfo;
  /** Those that it holds leave the queue or stop, and can be submitted again. */
  cancel(runs: number[]): Promise<void>;
}
