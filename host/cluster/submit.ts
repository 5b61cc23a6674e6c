import { setImmediate as nextTurn } from 'node:timers/promises';
import { contentHash } from '../../engine/content-hash.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { CLUSTER_MEMORY_BYTES } from '../compile.ts';
import type { Project } from '../project/project.ts';
import type { Cluster } from '../protocol.ts';
import { jobOrFailure, type StartOptions } from '../run/job.ts';
import type { Batch } from './batch.ts';
import { BATCH_FORMAT, type BatchHead, type TaskInput } from './batch-files.ts';
import { enterBatch, forgetBatch } from './ledger.ts';
import { encodeRecord } from './record-file.ts';

/** Slurm's default `MaxArraySize` admits this many, and more go as several arrays. */
export const MOST_TASKS = 1000;

/**
 * Submits the runs as one job array, and gives each a ticket. One whose graph does not compile fails here, and
 * stays behind. The tickets come first, so that a crash cannot leave a job that nothing knows of.
 */
export async function submitBatch(
  project: () => Project,
  runs: number[],
  cluster: Cluster,
  { threads = cluster.cpus, backend, checkpointSeconds }: StartOptions,
): Promise<Batch | undefined> {
  const planHashes = new Map<number, string>();
  const hashes = new Set<string>();
  for (const run of runs) {
    await nextTurn();
    const job = jobOrFailure(project(), run, CLUSTER_MEMORY_BYTES);
    if (!job) continue;
    planHashes.set(run, contentHash(job.plan));
    for (const { hash } of project().readRunGraph(run).files ?? []) hashes.add(hash);
  }
  if (planHashes.size === 0) return undefined;

  const batch = enterBatch(cluster);
  // Checkpoints are read one at a time, as the connection takes them.
  function* input(): Iterable<Uint8Array> {
    const files = [...hashes].flatMap((hash): BatchHead['files'] => {
      const bytes = project().contents(hash);
      return bytes ? [[hash, bytes]] : [];
    });
    yield encodeRecord({
      format: BATCH_FORMAT,
      threads,
      backend,
      checkpointSeconds,
      files,
    } satisfies BatchHead);
    for (const [task, [run, planHash]] of [...planHashes].entries()) {
      const { store, recorder, tickets, runs } = project();
      const resume = store.transaction(() => {
        const from = recorder.start(run, planHash);
        tickets.write({ run, batch: batch.id, task, merged: 0 });
        return from;
      });
      yield encodeRecord({ graph: runs.graphText(run), planHash, resume } satisfies TaskInput);
    }
  }
  const [first] = planHashes.keys();
  const { title } = project().readRunGraph(first);
  const what = planHashes.size > 1 ? countOf(planHashes.size, 'run') : project().runs.info(first).name;
  const comment = [title, what].filter(Boolean).join(': ');
  try {
    await batch.submit({ comment, tasks: planHashes.size, cpus: threads }, input());
    return batch;
  } catch (error) {
    // The connection may have broken after Slurm took the job.
    await batch.cancel().catch(ignoreInputError);
    await batch.removeFolder().catch(ignoreInputError);
    forgetBatch(batch);
    for (const run of planHashes.keys()) project().tickets.remove(run);
    throw error;
  }
}

function ignoreInputError(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
}
