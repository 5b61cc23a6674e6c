import { resolve } from 'node:path';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { Project } from '../project/project.ts';
import type { RunInfo } from '../protocol.ts';
import { withQueue } from './follow.ts';
import {
  Exit,
  formatClock,
  formatNumber,
  type OutputOptions,
  print,
  printDiagnostics,
  printJson,
} from './output.ts';
import { describeRun } from './run-output.ts';

interface JobsOptions extends OutputOptions {
  wait?: boolean;
  cancel?: boolean;
  run?: number;
}

export async function jobs(file: string, options: JobsOptions): Promise<Exit> {
  const project = Project.open(resolve(file));
  const runs = await follow(project, options).finally(() => project.close());
  const troubles = new Set(runs.flatMap(({ job }) => job?.trouble ?? []));
  if (options.json) {
    const diagnostics = [...troubles].map((message): Diagnostic => ({ severity: 'error', message }));
    printJson({ runs, diagnostics });
  } else if (runs.length === 0) print('No run of this project is on a cluster.');
  else runs.forEach(printRun);
  const hasFailed = runs.some(({ status }) =>
    options.wait && !options.cancel ? status !== 'completed' : status === 'failed',
  );
  return troubles.size > 0 || hasFailed ? Exit.failure : Exit.success;
}

async function follow(project: Project, { wait, cancel, run: only }: JobsOptions): Promise<RunInfo[]> {
  if (only !== undefined) project.runs.info(only);
  return withQueue(project, async (queue) => {
    const runs = queue.clusters.runs.filter((run) => run === (only ?? run));
    if (cancel) for (const run of runs) queue.steer(run, 'stop');
    await queue.clusters.look();
    const isReached = runs.every((run) => !queue.info(run).job?.trouble);
    if (wait || (cancel && isReached)) await queue.settled(runs);
    return runs.map((run) => queue.info(run));
  });
}

function printRun(run: RunInfo): void {
  const { progress, summary } = run;
  const reach = progress
    ? `, at ${formatClock(summary ?? progress, 4)} of ${formatNumber(progress.endTime)}`
    : '';
  print(describeRun(run) + reach);
  printDiagnostics(summary?.diagnostics ?? []);
}
