import { contentHash } from '../../engine/content-hash.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import type { Backend } from '../../engine/kernel/backends.ts';
import type { RunPlan } from '../../engine/plan/plan.ts';
import { compileOnHost } from '../compile.ts';
import type { Project } from '../project/project.ts';
import { Refusal } from '../refusal.ts';
import { outcomeWithoutResults } from './outcome.ts';

const LEAST_CHECKPOINT_SECONDS = 5;
/** A state is written at most this fast on average, which keeps checkpoints a small part of a large run. */
const CHECKPOINT_BYTES_A_SECOND = 10e6;

export interface StartOptions {
  /** The name of one of the user's clusters. Without one, the runs go on this computer. */
  cluster?: string;
  /** How many go at once on this computer. If several do, each has one thread unless told otherwise. */
  jobs?: number;
  threads?: number;
  backend?: Backend;
  checkpointSeconds?: number;
}

export interface Job {
  plan: RunPlan;
  checkpointSeconds: number;
  threads?: number;
  backend?: Backend;
}

export function requireJob({ plan, estimate, diagnostics }: Compilation): Job {
  if (!plan) {
    const first = diagnostics[0]?.message ?? 'Add a time stepper.';
    throw new Refusal(
      'not-runnable',
      'The graph cannot run yet.',
      first,
      diagnostics.length > 0 ? diagnostics : undefined,
    );
  }
  const seconds = (estimate?.memoryBytes ?? 0) / CHECKPOINT_BYTES_A_SECOND;
  return { plan, checkpointSeconds: Math.max(LEAST_CHECKPOINT_SECONDS, seconds) };
}

/** The job that finishes a stored run, from the graph that it kept. */
export function jobToResume(project: Project, run: number, memoryLimit?: number): Job {
  const { resumable, status, checkpointTime } = project.runs.info(run);
  const remedy = 'Restore its graph, and run that.';
  if (!resumable) throw new Refusal('invalid', `Run ${run} has ${status}, so it cannot be resumed.`, remedy);
  const job = requireJob(compileOnHost(project.readRunGraph(run), project.contents, memoryLimit));
  if (checkpointTime !== null && contentHash(job.plan) !== project.runs.planHash(run))
    throw new Refusal('invalid', `Run ${run} was begun by a Patchwork that computed it differently.`, remedy);
  return job;
}

/** The same for one run among many: if it is refused, it is marked as failed, and keeps any checkpoint. */
export function jobOrFailure(project: Project, run: number, memoryLimit?: number): Job | undefined {
  try {
    return jobToResume(project, run, memoryLimit);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { progress, resumable, checkpointTime } = project.runs.info(run);
    const { summary } = outcomeWithoutResults('failed', error.diagnostics, progress ?? undefined);
    if (resumable) project.recorder.finish(run, summary, checkpointTime !== null);
    return undefined;
  }
}
