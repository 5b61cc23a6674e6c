/**
 * A batch is the runs that were submitted together, as the tasks of one job array. It has a folder on the cluster.
 *
 * Each file there has one writer, who only appends to it or replaces it by renaming, and nothing is locked. That
 * is all that a network file system can be relied on for.
 */
import type { Backend } from '../../engine/kernel/backends.ts';
import type { Checkpoint, Progress, RunOptions } from '../../engine/plan/events.ts';
import type { Outcome } from '../run/outcome.ts';

/** Rises with any change to what is in these files. */
export const BATCH_FORMAT = 1;

export const SCRIPT_FILE = 'job.sh';
/** Records: a `BatchHead`, then a `TaskInput` for each task. */
export const INPUT_FILE = 'input';

/** Its number from 0, or in a script the variable that holds that. */
type Task = number | string;

export const TASK_FILES = {
  /** Records: the run's grids, frames, series and profiles, as `RunEvent`s. */
  events: (task: Task): string => `${task}.events`,
  /** One record: a `TaskCheckpoint`. */
  checkpoint: (task: Task): string => `${task}.checkpoint`,
  /** One line of JSON: a `TaskState`. */
  state: (task: Task): string => `${task}.state`,
  /** What the job and Slurm printed. */
  log: (task: Task): string => `${task}.log`,
};

export interface BatchHead {
  format: number;
  threads: number;
  backend?: Backend;
  checkpointSeconds?: number;
  files: [hash: string, bytes: Uint8Array][];
}

export interface TaskInput {
  graph: string;
  planHash: string;
  resume?: RunOptions['resume'];
}

export interface TaskCheckpoint {
  checkpoint: Checkpoint;
  /** The bytes of events that came before it. A task that starts again drops the rest. */
  settled: number;
}

export interface TaskState {
  /** As in the latest checkpoint. Only these events are sure to stay, so a host takes no others before the end. */
  settled: number;
  progress: Progress | null;
  outcome?: Outcome;
}
