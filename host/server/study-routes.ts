import { z } from 'zod';
import type { Study } from '../../engine/study/study.ts';
import type { StudyRequests } from '../protocol.ts';
import { makeReport } from '../report/report.ts';
import { type Proposal, proposeStudy, withFinerGrid } from '../study/design.ts';
import { enrolStudy, storedProposal } from '../study/enrol.ts';
import { readStudyResults, studyCsv } from '../study/table.ts';
import type { Workbench } from '../workbench.ts';
import { graph, index, type Routes, route, text } from './route.ts';

const study = index;
const cluster = text.optional();
const request = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sweep'), node: text.optional() }),
  z.object({ kind: z.literal('convergence'), resolutions: z.array(z.number()).optional() }),
]);

function announceStudies(bench: Workbench): Study[] {
  const { state } = bench;
  bench.announce({ type: 'document', document: state });
  return state.studies;
}

async function launch(bench: Workbench, proposal: Proposal, place?: string): Promise<Study> {
  const { runs } = bench;
  const { study: started, pending, replaced } = enrolStudy(bench.project, proposal);
  announceStudies(bench);
  for (const run of replaced) await runs.remove(run);
  await runs.start(pending, { cluster: place });
  return started;
}

/** The last first, so that none starts in the place of one that is stopped. */
function stop({ runs, project }: Workbench, id: number): Study {
  const stopped = project.studies.read(id);
  const held = stopped.runs.map((run) => run.id).filter((run) => runs.holds(run));
  for (const run of held.toReversed()) runs.steer(run, 'stop');
  return stopped;
}

async function remove(bench: Workbench, id: number): Promise<Study[]> {
  const { runs, project } = bench;
  const stored = new Set(runs.list().map((run) => run.id));
  const own = project.studies.ownRuns(id).filter((run) => stored.has(run));
  // If a cluster cannot be told, the study stays, and its jobs' results still have their table.
  await runs.clusters.abandon(own);
  bench.project.studies.remove(id);
  for (const run of own.toReversed()) await runs.remove(run);
  return announceStudies(bench);
}

export function studyRoutes(bench: Workbench): Routes<keyof StudyRequests> {
  return {
    startStudy: route({ document: text, graph, request, cluster }, (body) => {
      bench.storeGraph(body.document, body.graph);
      const { graph: stored, contents } = bench.document;
      return launch(bench, proposeStudy({ graph: stored, contents }, body.request), body.cluster);
    }),
    resumeStudy: route({ study, finer: z.boolean().optional(), cluster }, (body) => {
      const proposal = storedProposal(bench.project, body.study);
      const design = body.finer ? withFinerGrid(proposal.design) : proposal.design;
      return launch(bench, { ...proposal, design }, body.cluster);
    }),
    stopStudy: route({ study }, (body) => stop(bench, body.study)),
    deleteStudy: route({ study }, (body) => remove(bench, body.study)),
    readStudyTable: route({ study }, (body) => ({
      csv: studyCsv(readStudyResults(bench.project, body.study)),
    })),
    makeReport: route({ run: index.optional(), study: study.optional() }, (body) => ({
      html: makeReport(bench.project, body),
    })),
  };
}
