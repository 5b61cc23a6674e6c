// What runs and studies share: their options, their project and their queue.
import { resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../engine/diagnostic.ts';
import { BACKENDS, type Backend } from '../../engine/kernel/backends.ts';
import type { Progress } from '../../engine/plan/events.ts';
import { findCluster } from '../cluster/settings.ts';
import { checkSaveTarget, kindByName } from '../files.ts';
import type { Project } from '../project/project.ts';
import type { RunInfo } from '../protocol.ts';
import { MOST_THREADS } from '../run/messages.ts';
import { RunQueue } from '../run/queue.ts';

export interface ExecuteOptions {
  /** The name of one of the user's clusters. It needs a project that is kept. */
  cluster?: string;
  /** By default, as many as pay off. */
  threads?: number;
  /** By default native, if there is a C compiler. */
  backend?: Backend;
  /** Wall time between checkpoints. By default it follows the run's size. */
  checkpointSeconds?: number;
  /** Stops the runs in good order, also on a cluster. They can be resumed. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress, run: number) => void;
}

export interface KeepOptions {
  /** A project, new or existing, that keeps the runs with their frames. */
  out?: string;
}

const count = z.int().min(1).max(MOST_THREADS).optional();
const optionsRecord = z.object({
  name: z.string().optional(),
  jobs: count,
  threads: count,
  backend: z.enum(BACKENDS).optional(),
  checkpointSeconds: z.number().positive().optional(),
});

/** Returns the path of the project that keeps the runs, if any does. */
export function checkOptions(options: ExecuteOptions & KeepOptions): string | undefined {
  const { out, cluster, signal } = options;
  const { error } = optionsRecord.safeParse(options);
  if (error) throw new InputError('An option is not valid:', z.prettifyError(error));
  signal?.throwIfAborted();
  if (cluster !== undefined) findCluster(cluster);
  if (out === undefined && cluster === undefined) return undefined;
  if (out === undefined || kindByName(out) === 'graph')
    throw new InputError('The results need a project.', "Give one, as in { out: 'NAME.patchwork' }.");
  checkSaveTarget(resolve(out));
  return resolve(out);
}

/** Sets going those of the runs that are not finished or under way, and waits for all. */
export async function execute(
  project: Project,
  runs: number[],
  options: ExecuteOptions & { jobs?: number },
): Promise<RunInfo[]> {
  const { signal, onProgress } = options;
  const faults: unknown[] = [];
  const queue = new RunQueue(
    () => project,
    (event) => {
      try {
        if (event.type === 'notice') process.emitWarning(event.diagnostic.message);
        if (event.type === 'run' && event.run.status === 'running' && event.run.progress)
          onProgress?.(event.run.progress, event.run.id);
      } catch (error) {
        if (faults.push(error) === 1) stop();
      }
    },
  );
  const stop = (): void => {
    for (const run of runs.toReversed()) queue.steer(run, 'stop');
  };
  try {
    await queue.clusters.look();
    await queue.start(runs, options);
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    await queue.settled(runs);
    if (faults.length > 0) throw faults[0];
    return runs.map((run) => queue.info(run));
  } finally {
    signal?.removeEventListener('abort', stop);
    await queue.close();
  }
}
