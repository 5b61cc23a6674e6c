import { countOf } from '../../engine/expression/wording.ts';
import { countPoints, studyResults } from '../../engine/study/results.ts';
import { replaceContent } from '../files.ts';
import { withProject } from '../project/lend.ts';
import { makeReport } from '../report/report.ts';
import { type Proposal, proposeStudy } from '../study/design.ts';
import { enrolStudy } from '../study/enrol.ts';
import { studyCsv } from '../study/table.ts';
import { outputPath, requirePlace, writablePath } from './destinations.ts';
import { type FollowOptions, followRuns } from './follow.ts';
import { type GraphOptions, type Loaded, load } from './load.ts';
import { Exit, print, remark } from './output.ts';
import { printStudy, printStudyJson } from './study-output.ts';

export interface StudyOptions extends GraphOptions, FollowOptions {
  out?: string;
  csv?: string;
  report?: string;
}

export function runStudy(loaded: Loaded, proposal: Proposal, options: StudyOptions): Promise<Exit> {
  const path = outputPath(loaded, options.out);
  requirePlace(path, options);
  const csv = options.csv && writablePath(options.csv, '.csv', path);
  const report = options.report && writablePath(options.report, '.html', path);
  const graph = proposal.design.kind === 'sweep' ? proposal.graph : loaded.graph;
  return withProject(path, { graph, contents: proposal.contents }, async (project) => {
    const { study, pending, replaced } = enrolStudy(project, proposal);
    for (const run of replaced) project.recorder.remove(run);
    remark(
      `${study.name}: ${countOf(study.points.length, 'point')}, with ${countOf(pending.length, 'run')} to do.`,
    );
    const followed = await followRuns(project, pending, options);
    const results = studyResults(study, [...project.runs.list(), ...followed]);
    if (csv) replaceContent(csv, studyCsv(results));
    if (report) replaceContent(report, makeReport(project, { study: study.id }));
    const files = [csv, report].flatMap((file) => file || []);
    if (options.json) printStudyJson(results, { project: path ?? null, ran: pending.length, files });
    else {
      printStudy(results);
      for (const file of files) print(`Wrote ${file}`);
      if (path) print(`Kept as study ${study.id} of ${path}`);
      else remark('Add --out NAME.patchwork to keep the runs. A repeat then does only what is missing.');
    }
    const isLeft = options.detach && countPoints(results, 'failed', 'missing') === 0;
    return isLeft || countPoints(results, 'completed') === study.points.length ? Exit.success : Exit.failure;
  });
}

export function converge(file: string, options: StudyOptions & { resolutions?: number[] }): Promise<Exit> {
  const loaded = load(file, options);
  return runStudy(
    loaded,
    proposeStudy(loaded, { kind: 'convergence', resolutions: options.resolutions }),
    options,
  );
}
