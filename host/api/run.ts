import { resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { Profile, RunSummary, SeriesSamples } from '../../engine/plan/events.ts';
import { compileAnywhere, compileOnHost } from '../compile.ts';
import { withProject } from '../project/lend.ts';
import { Project } from '../project/project.ts';
import { LONGEST_RUN_NAME } from '../protocol.ts';
import { requireJob } from '../run/job.ts';
import { outcomeWithoutResults } from '../run/outcome.ts';
import { checkOptions, type ExecuteOptions, execute, type KeepOptions } from './execute.ts';
import { bundleOf, type GraphOptions, type GraphSource } from './sources.ts';

export interface RunOptions extends GraphOptions, KeepOptions, ExecuteOptions {
  /** For the run, in its project. */
  name?: string;
}

export interface RunResult extends RunSummary {
  /** Its number in the project. */
  run: number;
  /** One for each probe, force or other output that has values in time. */
  series: SeriesSamples[];
  profiles: Profile[];
}

async function finish(project: Project, id: number, options: ExecuteOptions): Promise<RunResult> {
  const [{ summary }] = await execute(project, [id], options);
  return {
    ...(summary ?? outcomeWithoutResults('stopped', []).summary),
    run: id,
    series: project.runs.series(id).series,
    profiles: project.runs.profiles(id),
  };
}

/**
 * Runs a graph in a process of its own. A graph that does not compile is refused with an `InputError`. A run that
 * fails or is stopped resolves all the same: see its `status` and `diagnostics`.
 */
export async function run(source: GraphSource, options: RunOptions = {}): Promise<RunResult> {
  const path = checkOptions(options);
  const bundle = bundleOf(source, options);
  const compilation =
    options.cluster === undefined ? compileOnHost(bundle.graph, bundle.contents) : compileAnywhere(bundle);
  requireJob(compilation);
  return withProject(path, bundle, async (project) => {
    const id = project.recorder.add(bundle, bundle.overrides, options.name?.slice(0, LONGEST_RUN_NAME));
    const result = await finish(project, id, options);
    return { ...result, diagnostics: [...result.diagnostics, ...compilation.diagnostics] };
  });
}

/** Goes on with a run, by default the last, or waits for its job. One that has finished is only read. */
export async function resume(
  project: string,
  options: ExecuteOptions & { run?: number } = {},
): Promise<RunResult> {
  checkOptions({ ...options, out: project });
  const opened = Project.open(resolve(project));
  try {
    const id = options.run ?? opened.runs.list().at(-1)?.id;
    if (id === undefined) throw new InputError(`"${opened.path}" holds no run.`, 'Run it first.');
    return await finish(opened, id, options);
  } finally {
    opened.close();
  }
}
