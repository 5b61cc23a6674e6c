// What a job does on its node.

import { closeSync, fstatSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { contentHash } from '../../engine/content-hash.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { readGraph } from '../../engine/graph/file.ts';
import type { RunEvent } from '../../engine/plan/events.ts';
import { compileAnywhere } from '../compile.ts';
import { withFile } from '../file-errors.ts';
import { productVersion } from '../installation.ts';
import { requireJob } from '../run/job.ts';
import { type Outcome, withStorageError } from '../run/outcome.ts';
import { Supervisor } from '../run/supervisor.ts';
import { BATCH_FORMAT, type BatchHead, INPUT_FILE, type TaskInput } from './batch-files.ts';
import { RecordReader } from './record-file.ts';
import { TaskRecorder } from './task-recorder.ts';

const LEAST_CHECKPOINT_SECONDS = 30;
/** Slurm ends a job that takes too long to stop, so its last checkpoint may use all the time there is. */
const STOP_GRACE_SECONDS = 3600;

function otherVersion(): InputError {
  return new InputError(
    `The cluster's Patchwork (${productVersion()}) is not the one that submitted this run.`,
    'Install the same version in both places.',
  );
}

function readInput(folder: string, task: number): BatchHead & TaskInput {
  const path = join(folder, INPUT_FILE);
  const file = withFile(path, () => openSync(path, 'r'));
  try {
    const reader = new RecordReader(file, 0, fstatSync(file).size);
    const head = reader.next<BatchHead>();
    if (head && head.format !== BATCH_FORMAT) throw otherVersion();
    reader.skip(task);
    const input = reader.next<TaskInput>();
    if (!head || !input) throw new InputError(`"${path}" has no task ${task}.`, 'Submit the run again.');
    return { ...head, ...input };
  } finally {
    closeSync(file);
  }
}

/** Runs one task of the batch in `folder`, from its checkpoint if it has one, until it ends or `stop` resolves. */
export async function runTask(folder: string, task: number, stop: Promise<void>): Promise<Outcome> {
  const { graph, files, planHash, resume, threads, backend, checkpointSeconds } = readInput(folder, task);
  const contents = new Map(files);
  const job = requireJob(
    compileAnywhere({ graph: readGraph(graph), contents: (hash) => contents.get(hash) }),
  );
  if (contentHash(job.plan) !== planHash) throw otherVersion();

  const recorder = new TaskRecorder(folder, task);
  const earlier = recorder.earlierOutcome;
  if (earlier && !earlier.resumable) return earlier;
  let storageError: unknown;
  const onEvent = (event: RunEvent): void => {
    try {
      // After an event was lost, a later checkpoint would hide the gap.
      if (!storageError) recorder.record(event);
    } catch (error) {
      storageError = error;
      supervisor.steer('stop');
    }
  };
  const supervisor = new Supervisor(job.plan, {
    threads,
    backend,
    checkpointSeconds: checkpointSeconds ?? Math.max(LEAST_CHECKPOINT_SECONDS, job.checkpointSeconds),
    resume: recorder.start(resume),
    graceSeconds: STOP_GRACE_SECONDS,
    onEvent,
  });
  void stop.then(() => supervisor.steer('stop'));
  const outcome = withStorageError(await supervisor.ended, storageError);
  recorder.finish(outcome);
  return outcome;
}
