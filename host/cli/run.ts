import { existsSync } from 'node:fs';
import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Backend } from '../../engine/kernel/backends.ts';
import { sweepsIn } from '../../engine/study/graphs.ts';
import { findBatch } from '../cluster/ledger.ts';
import { findCluster } from '../cluster/settings.ts';
import { graphFingerprint } from '../document/draft.ts';
import { withProject } from '../project/lend.ts';
import { Project } from '../project/project.ts';
import type { RunInfo } from '../protocol.ts';
import { type Job, jobToResume, requireJob } from '../run/job.ts';
import type { Outcome } from '../run/outcome.ts';
import { RecordedRun } from '../run/recorded-run.ts';
import { Supervisor } from '../run/supervisor.ts';
import { outputPath, requirePlace } from './destinations.ts';
import { followRuns } from './follow.ts';
import { interrupted } from './interrupt.ts';
import { type GraphOptions, type Loaded, load } from './load.ts';
import { Exit, formatNumber, print, printDiagnostics, printJson, remark } from './output.ts';
import { ProgressLine } from './progress-line.ts';
import { describeRun, printSummary } from './run-output.ts';

interface RunCommandOptions extends GraphOptions {
  out?: string;
  name?: string;
  resume?: boolean;
  threads?: number;
  checkpointEvery?: number;
  backend?: Backend;
  detach?: boolean;
}

/** A run that has ended or was left to its cluster, and where it is kept. */
type Ending = (Outcome | { left: RunInfo }) & { kept?: { path: string; run: number } };
type Result = Ending & { graph: GraphDocument; warnings: Diagnostic[] };

export async function run(file: string, options: RunCommandOptions): Promise<Exit> {
  if (options.cluster !== undefined) findCluster(options.cluster);
  const loaded = load(file, options);
  const result = await (options.resume ? resume(loaded, options) : start(loaded, options));
  if ('left' in result) return reportLeft(result, options);
  const { summary, badInput, kept } = result;
  const diagnostics = [...summary.diagnostics, ...result.warnings];
  if (options.json)
    printJson({ ...summary, diagnostics, project: kept?.path ?? null, run: kept?.run ?? null });
  else {
    printDiagnostics(diagnostics, result.graph);
    if (!badInput) printSummary(summary);
    if (kept) print(`Kept as run ${kept.run} of ${kept.path}`);
    if (kept && result.resumable) remark('To go on, run that project with --resume.');
    if (sweepsIn(result.graph).length > 0)
      remark('That was one point. "patchwork sweep" runs the whole sweep.');
    if (!kept && !badInput) remark('Add --out NAME.patchwork to keep the frames and series.');
  }
  if (badInput) return Exit.badInput;
  return summary.status === 'completed' ? Exit.success : Exit.failure;
}

function reportLeft({ left, kept, warnings }: Result & { left: RunInfo }, options: RunCommandOptions): Exit {
  const { status, job, id } = left;
  if (options.json) printJson({ status, job, diagnostics: warnings, project: kept?.path, run: id });
  else print(describeRun(left));
  return options.detach ? Exit.success : Exit.failure;
}

async function start(loaded: Loaded, options: RunCommandOptions): Promise<Result> {
  const { graph, overrides, compilation } = loaded;
  const job = requireJob(compilation);
  const path = outputPath(loaded, options.out);
  const about = { graph, warnings: compilation.diagnostics };
  requirePlace(path, options);
  if (path === undefined) return { ...about, ...(await runUnkept(job, options)) };
  return withProject(path, loaded, async (project) => {
    const id = project.recorder.add(loaded, overrides, options.name);
    if (options.cluster === undefined) return { ...about, ...(await runKept(project, id, job, options)) };
    const ending = await runOnCluster(project, id, options).catch((error) => {
      if (!project.tickets.list().some(({ run }) => run === id)) project.recorder.remove(id);
      throw error;
    });
    return { ...about, ...ending };
  });
}

/** Repeating the command that began a run with --resume works too, so that a batch job needs one line. */
async function resume(loaded: Loaded, options: RunCommandOptions): Promise<Result> {
  const path = outputPath(loaded, options.out);
  if (path === undefined) {
    const cause = loaded.source.kind === 'project' ? 'is read-only' : 'is a graph, which holds no runs';
    throw new InputError(
      `"${loaded.source.path}" ${cause}.`,
      'With --resume, give a project that may be written to, as FILE or as --out.',
    );
  }
  const namesGraph = path !== loaded.source.path || loaded.overrides.length > 0;
  const last = existsSync(path) ? Project.inspect(path, ({ runs }) => runs.list().at(-1)) : undefined;
  if (!last) {
    remark(`There is no run in ${path} yet, so a new one starts.`);
    return start(loaded, options);
  }
  const project = Project.open(path);
  try {
    const graph = project.readRunGraph(last.id);
    if (namesGraph && graphFingerprint(graph) !== graphFingerprint(loaded.graph))
      throw new InputError(
        `Run ${last.id} of "${path}" was begun with another graph or other values.`,
        'To go on with it, give just the project and --resume. For a new run, leave --resume out.',
      );
    if (options.name !== undefined) project.recorder.rename(last.id, options.name);
    return { graph, warnings: [], ...(await finish(project, last.id, options)) };
  } finally {
    project.close();
  }
}

async function finish(project: Project, id: number, options: RunCommandOptions): Promise<Ending> {
  const { resumable, summary, checkpointTime } = project.runs.info(id);
  if (!resumable && summary) {
    remark(`Run ${id} has already ${summary.status}.`);
    return { summary, badInput: false, resumable, kept: { path: project.path, run: id } };
  }
  const isOnCluster = project.tickets.list().some(({ run, batch }) => run === id && findBatch(batch));
  if (isOnCluster || options.cluster !== undefined) return runOnCluster(project, id, options);
  const job = jobToResume(project, id);
  remark(
    checkpointTime === null
      ? `Run ${id} has no checkpoint, so it starts over.`
      : `Resuming run ${id} from t = ${formatNumber(checkpointTime)}.`,
  );
  return runKept(project, id, job, options);
}

async function runKept(
  project: Project,
  id: number,
  job: Job,
  { threads, backend, checkpointEvery = job.checkpointSeconds }: RunCommandOptions,
): Promise<Ending> {
  const settled = { ...job, threads, backend, checkpointSeconds: checkpointEvery };
  const outcome = await watch(
    (line) =>
      new RecordedRun(
        id,
        settled,
        () => project,
        ({ progress }) => line.show(progress),
      ),
  );
  return { ...outcome, kept: { path: project.path, run: id } };
}

async function runOnCluster(project: Project, id: number, options: RunCommandOptions): Promise<Ending> {
  const [info] = await followRuns(project, [id], { ...options, checkpointSeconds: options.checkpointEvery });
  const { summary, resumable } = info;
  const kept = { path: project.path, run: id };
  return summary ? { summary, resumable, badInput: false, kept } : { left: info, kept };
}

function runUnkept({ plan }: Job, { threads, backend }: RunCommandOptions): Promise<Outcome> {
  return watch(
    (line) =>
      new Supervisor(plan, {
        threads,
        backend,
        onEvent: (event) => event.type === 'progress' && line.show(event.progress),
      }),
  );
}

async function watch(begin: (line: ProgressLine) => RecordedRun | Supervisor): Promise<Outcome> {
  const line = new ProgressLine();
  const stop = interrupted();
  const running = begin(line);
  void stop.then(() => running.steer('stop'));
  const outcome = await running.ended;
  line.clear();
  return outcome;
}
