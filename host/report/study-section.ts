import { formatDuration, formatNumber } from '../../engine/chart/format.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { meaningOf, withoutViews } from '../../engine/graph/meaning.ts';
import { findNode } from '../../engine/graph/sheets.ts';
import {
  CONVERGENCE_METHOD,
  convergenceOf,
  ESTIMATE_HEADINGS,
  estimateCells,
  isDoubtful,
} from '../../engine/study/convergence.ts';
import { withoutSweeps } from '../../engine/study/graphs.ts';
import { studyCharts } from '../../engine/study/plots.ts';
import { withResolution } from '../../engine/study/resolution.ts';
import {
  describeProgress,
  measureAt,
  pointDiagnostics,
  type StudyResults,
} from '../../engine/study/results.ts';
import { catalogue } from '../../nodes/index.ts';
import { figures, section, table, warnings } from './parts.ts';

/** A study keeps its own graph, which need not be the one that the report describes. */
function differences({ study }: StudyResults, own: GraphDocument, described: GraphDocument): Markup {
  const structureOf = (graph: GraphDocument): string =>
    meaningOf({
      ...withoutViews(withoutSweeps(withResolution(graph, catalogue)[0]), catalogue),
      parameters: [],
      files: [],
    });
  const others = own.parameters
    .filter(({ name }) => !study.parameters.includes(name))
    .filter(
      ({ name, value }) =>
        String(described.parameters.find((other) => other.name === name)?.value) !== String(value),
    )
    .map(({ name, value }) => `${name} = ${value}`);
  const isAnother = structureOf(own) !== structureOf(described);
  return html`${others.length > 0 && html`<p>It has ${others.join(', ')}, unlike the table of parameters below.</p>`}${warnings(
    isAnother ? ['This study was made with another version of the graph than the one below.'] : [],
  )}`;
}

function estimates(results: StudyResults): Markup {
  const { estimates: found, warnings: doubts } = convergenceOf(results);
  const rows = found.map((estimate) => [
    ...estimateCells(estimate),
    isDoubtful(estimate) ? 'See the warning.' : estimate.message,
  ]);
  return html`${rows.length > 0 && table([...ESTIMATE_HEADINGS, 'Verdict'], rows)}${warnings(doubts)}
<p class="note">${CONVERGENCE_METHOD}</p>`;
}

function pointTable(results: StudyResults): Markup {
  const { study, points, measures } = results;
  const rows = points.map((point) => [
    ...point.labels,
    ...measures
      .map((name) => measureAt(point, name))
      .map((value) => (value === undefined ? '–' : formatNumber(value, 7))),
    point.summary?.points.toLocaleString('en') ?? '–',
    point.cpuSeconds === undefined ? '–' : formatDuration(point.cpuSeconds),
    point.status,
  ]);
  const messages = pointDiagnostics(results).map(({ message }) => message);
  return html`${table([...study.parameters, ...measures, 'Grid points', 'CPU time', 'State'], rows)}${warnings(messages)}`;
}

export function studySection(results: StudyResults, own: GraphDocument, described: GraphDocument): Markup {
  const { kind, name, node = '', plot, parameters } = results.study;
  const references = (findNode(described, node) ?? findNode(own, node))?.references;
  return section(
    kind === 'convergence' ? 'Error estimates' : name,
    html`<p>The study varies ${parameters.join(', ')}: ${describeProgress(results)}.</p>${differences(results, own, described)}
${kind === 'convergence' && estimates(results)}${figures(studyCharts(results, plot, references))}${pointTable(results)}`,
  );
}
