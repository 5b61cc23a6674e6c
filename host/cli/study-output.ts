import { formatDuration } from '../../engine/chart/format.ts';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { convergenceOf, ESTIMATE_HEADINGS, estimateCells } from '../../engine/study/convergence.ts';
import {
  countPoints,
  describeProgress,
  measureAt,
  pointDiagnostics,
  type StudyResults,
} from '../../engine/study/results.ts';
import { formatNumber, print, printColumns, printDiagnostics, printJson } from './output.ts';

function diagnosticsOf(results: StudyResults): Diagnostic[] {
  const warnings = results.study.kind === 'convergence' ? convergenceOf(results).warnings : [];
  return [
    ...pointDiagnostics(results),
    ...warnings.map((message): Diagnostic => ({ severity: 'warning', message })),
  ];
}

function statusOf(results: StudyResults): string {
  if (countPoints(results, 'queued', 'running') > 0) return 'running';
  if (countPoints(results, 'missing') > 0) return 'stopped';
  return countPoints(results, 'failed') > 0 ? 'failed' : 'completed';
}

export function printStudyJson(results: StudyResults, more: object): void {
  const { id, kind, parameters, order } = results.study;
  const byName = (values: unknown[]): object =>
    Object.fromEntries(parameters.map((name, n) => [name, values[n]]));
  printJson({
    status: statusOf(results),
    study: id,
    ...more,
    parameters,
    points: results.points.map(({ values, labels, status, run, summary, cpuSeconds }) => ({
      values: byName(values),
      labels: byName(labels),
      status,
      run,
      measures: summary?.measures ?? {},
      points: summary?.points,
      cpuSeconds,
    })),
    ...(kind === 'convergence' && { schemeOrder: order, estimates: convergenceOf(results).estimates }),
    diagnostics: diagnosticsOf(results),
  });
}

export function printStudy(results: StudyResults): void {
  const { study, points, measures } = results;
  const shown = (value: number | undefined, format: (value: number) => string): string =>
    value === undefined ? '-' : format(value);
  printDiagnostics(diagnosticsOf(results));
  print(`${study.name}: ${describeProgress(results)}.`);
  printColumns([
    [...study.parameters, ...measures, 'points', 'CPU', 'state'],
    ...points.map((point) => [
      ...point.labels,
      ...measures.map((name) => shown(measureAt(point, name), (value) => formatNumber(value, 7))),
      shown(point.summary?.points, String),
      shown(point.cpuSeconds, formatDuration),
      point.status,
    ]),
  ]);
  const estimates = study.kind === 'convergence' ? convergenceOf(results).estimates : [];
  if (estimates.length === 0) return;
  print(`\nError estimates, for a scheme of order ${study.order}:`);
  printColumns([
    [...ESTIMATE_HEADINGS, 'Verdict'],
    ...estimates.map((estimate) => [...estimateCells(estimate), estimate.verdict]),
  ]);
}
