import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { parseCluster, saveCluster } from '../../host/cluster/settings.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { RunQueue } from '../../host/run/queue.ts';
import { enrolStudy } from '../../host/study/enrol.ts';
import { proposeGivenSweep } from '../../host/study/given-sweep.ts';
import { scratchFolder } from '../support/command.ts';

/** If a shell ever read it as anything but text, a file named `pwned` would appear, or the name would change. */
export const AWKWARD = `a b 'c' "d" $HOME $(touch pwned) \`touch pwned\` %j;#é`;

/** A scratch folder that holds the user's data, with a cluster named `test` whose jobs' files are in `jobs`. */
export function userWith(settings) {
  const folder = scratchFolder();
  vi.stubEnv('PATCHWORK_HOME', join(folder, '.home'));
  const jobs = join(folder, AWKWARD);
  saveCluster(parseCluster({ name: 'test', folder: jobs, ...settings }));
  return { folder, jobs };
}

/** A new project with a sweep over these diffusivities, its runs and its queue. */
export function queueOf(path, graph, values = '0.1') {
  const project = Project.create(path, graph);
  const bundle = { graph, contents: NO_CONTENTS, overrides: [] };
  const { pending: runs } = enrolStudy(
    project,
    proposeGivenSweep(bundle, { vary: [['diffusivity', values]] }),
  );
  const queue = new RunQueue(
    () => project,
    () => {},
  );
  onTestFinished(() => queue.close().then(() => project.close()));
  return { project, runs, queue };
}

/** All that a run computed. */
export function resultsOf({ runs }, run = 1) {
  const frames = runs.frames(run);
  const values = frames.map(({ index, domains: [{ grid, fields }] }) =>
    fields.map((field) => runs.field(run, index, grid, field)),
  );
  const { status, measures, steps } = runs.info(run).summary;
  const grids = runs.gridKeys(run).map((key) => runs.grid(run, key));
  return { status, measures, steps, frames, values, grids, series: runs.series(run).series };
}

/** A file of the only batch in `jobs`, or nothing yet. */
export function batchFile(jobs, name) {
  try {
    return readFileSync(join(jobs, readdirSync(jobs)[0], name), 'utf8');
  } catch {
    return undefined;
  }
}
