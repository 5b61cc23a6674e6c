import type { Project } from '../project/project.ts';
import type { HostEvent, RunInfo } from '../protocol.ts';
import type { StartOptions } from '../run/job.ts';
import { RunQueue } from '../run/queue.ts';
import { interrupted } from './interrupt.ts';
import { printDiagnostics, remark } from './output.ts';
import { ProgressLine } from './progress-line.ts';
import { describeRun } from './run-output.ts';

export interface FollowOptions extends StartOptions {
  /** Leave runs to their cluster, and do not wait. */
  detach?: boolean;
}

/** Lends a queue that reports on standard error, and that Ctrl-C closes: runs here stop, and a cluster's go on. */
export async function withQueue<Result>(
  project: Project,
  use: (queue: RunQueue) => Promise<Result>,
): Promise<Result> {
  const line = new ProgressLine();
  const told = new Map<number, string>();
  const tell = (event: HostEvent): void => {
    if (event.type === 'notice') {
      line.clear();
      printDiagnostics([event.diagnostic]);
    }
    if (event.type !== 'run') return;
    const { id, status, summary, progress, job } = event.run;
    if ((summary || job?.id) && told.get(id) !== status) {
      line.clear();
      remark(describeRun(event.run));
      told.set(id, status);
    }
    if (status === 'running') line.show(progress);
  };
  const queue = new RunQueue(() => project, tell);
  void interrupted().then(() => queue.close());
  try {
    return await use(queue);
  } finally {
    await queue.close();
    line.clear();
  }
}

/** Starts those of the runs that are not finished or under way, and waits for all. One with a `job` is still going. */
export function followRuns(
  project: Project,
  runs: number[],
  options: FollowOptions = {},
): Promise<RunInfo[]> {
  return withQueue(project, async (queue) => {
    // A job that has met its end since the last look can then go on at once.
    await queue.clusters.look();
    await queue.start(runs, options);
    if (options.detach) await queue.clusters.look();
    await queue.settled(runs.filter((run) => !(options.detach && queue.clusters.holds(run))));
    const infos = runs.map((run) => queue.info(run));
    if (infos.some(({ job }) => job))
      remark(
        `The cluster goes on. To fetch the results, run "patchwork jobs" on ${project.path}, or open it.`,
      );
    return infos;
  });
}
