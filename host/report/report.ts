import { html, type Markup } from '../../engine/chart/markup.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { writeGraph } from '../../engine/graph/file.ts';
import { CONVERGENCE_REFERENCE } from '../../engine/study/convergence.ts';
import { studyResults } from '../../engine/study/results.ts';
import type { Study } from '../../engine/study/study.ts';
import { compileAnywhere } from '../compile.ts';
import { type Contents, embed } from '../data/contents.ts';
import { withOverriddenValues } from '../document/overrides.ts';
import { storedResults } from '../export/stored-results.ts';
import { productVersion } from '../installation.ts';
import type { Project } from '../project/project.ts';
import type { RunInfo } from '../protocol.ts';
import { graphSections } from './graph-sections.ts';
import { page } from './page.ts';
import { warnings } from './parts.ts';
import { runSections } from './run-sections.ts';
import { studySection } from './study-section.ts';

export interface ReportOptions {
  /** The run that is pictured, and whose graph is described. By default, the last that completed. */
  run?: number;
  /** Takes the place of the latest study of its kind and node, and by default gives the run. */
  study?: number;
}

/** Larger data files would swell the report, so they are only named. */
const MOST_EMBEDDED_BYTES = 2 ** 20;

function chooseRun({ runs, studies }: Project, { run, study }: ReportOptions): RunInfo | undefined {
  if (run !== undefined) return runs.info(run);
  const all = runs.list().filter(({ attempt }) => attempt > 0);
  const own =
    study === undefined
      ? all
      : studies.read(study).runs.flatMap(({ id }) => all.find((info) => info.id === id) ?? []);
  return own.findLast(({ status }) => status === 'completed') ?? own.at(-1);
}

function chooseStudies({ studies }: Project, { study }: ReportOptions): Study[] {
  const all = [...studies.list(), ...(study === undefined ? [] : [studies.read(study)])];
  return [...new Map(all.map((one) => [`${one.kind} ${one.node}`, one])).values()];
}

function graphLink(graph: GraphDocument, contents: Contents): Markup {
  const small: Contents = (hash) => {
    const bytes = contents(hash);
    return bytes && bytes.length <= MOST_EMBEDDED_BYTES ? bytes : undefined;
  };
  const data = Buffer.from(writeGraph(embed({ graph, contents: small }))).toString('base64');
  return html`<a download="graph.json" href="data:application/json;base64,${data}">Save the graph</a>`;
}

/** One HTML file that needs no other. */
export function makeReport(project: Project, options: ReportOptions = {}): string {
  const { contents } = project;
  const run = chooseRun(project, options);
  const graph = run
    ? withOverriddenValues(project.readRunGraph(run.id), project.runs.overrides(run.id))
    : project.readGraph();
  const studies = chooseStudies(project, options);
  const infos = project.runs.list();
  const citations = studies.some(({ kind }) => kind === 'convergence') ? [CONVERGENCE_REFERENCE] : [];
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const title = graph.title || 'Untitled';
  return page(
    title,
    html`<h1>${title}</h1><p>${graph.description}</p>
<p class="note">Made by Patchwork ${productVersion()} on ${date}. ${graphLink(graph, contents)} to run it again.${
      run &&
      citations.length === 0 &&
      ' No convergence study was made, so the error of the grid has not been estimated.'
    }</p>
${warnings(run ? [] : ['Nothing has been run yet, so there are no results.'])}
${studies.map((study) => studySection(studyResults(study, infos), project.studies.graph(study.id), graph))}
${run && runSections(run, storedResults(project, run.id, 'report'), graph)}
${graphSections(graph, compileAnywhere({ graph, contents }), citations)}`,
  );
}
