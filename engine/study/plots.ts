import type { Chart, ChartPoint, ChartSeries } from '../chart/chart.ts';
import { formatNumber } from '../chart/format.ts';
import type { ReferenceData } from '../chart/reference-data.ts';
import type { Axis } from '../chart/scale.ts';
import type { PlotChoice } from '../graph/sweep.ts';
import { convergenceOf } from './convergence.ts';
import { describePoint, measureAt, type PointResult, type StudyResults } from './results.ts';

/** Something to plot along an axis. */
export interface Quantity extends Axis {
  name: string;
  /** Its place among the varied parameters, if it is one. */
  parameter?: number;
  at(point: PointResult): number | undefined;
}

function distinctLabels({ points }: StudyResults, parameter: number): string[] {
  return [...new Set(points.map(({ labels }) => labels[parameter]))];
}

function ofParameter(results: StudyResults, parameter: number): Quantity {
  const { parameters, alternatives, points } = results.study;
  const own = { name: parameters[parameter], label: parameters[parameter], parameter };
  if (alternatives[parameter].length === 0 && typeof points[0][parameter] === 'number')
    return { ...own, at: ({ values }) => Number(values[parameter]) };
  const names = distinctLabels(results, parameter);
  return { ...own, names, at: ({ labels }) => 1 + names.indexOf(labels[parameter]) };
}

function ofMeasure(name: string): Quantity {
  return { name, label: name, at: (point) => measureAt(point, name) };
}

export function quantitiesOf(results: StudyResults): Quantity[] {
  const all: Quantity[] = [
    ...results.study.parameters.map((_, n) => ofParameter(results, n)),
    ...results.measures.map(ofMeasure),
    { name: 'cpuSeconds', label: 'CPU time (s)', at: ({ cpuSeconds }) => cpuSeconds },
    { name: 'points', label: 'grid points', at: ({ summary }) => summary?.points },
  ];
  return all.filter(({ name }, n) => all.findIndex((other) => other.name === name) === n);
}

/** The parameter that a curve follows by default: a number, and of those the one with the most values. */
function leadingParameter(results: StudyResults): Quantity {
  const weight = ({ names, parameter = 0 }: Quantity): number =>
    names ? 1.5 : distinctLabels(results, parameter).length;
  return results.study.parameters
    .map((_, n) => ofParameter(results, n))
    .reduce((best, other) => (weight(other) >= weight(best) ? other : best));
}

export function abscissaOf(results: StudyResults, across: string): Quantity {
  return quantitiesOf(results).find(({ name }) => name === across) ?? leadingParameter(results);
}

/**
 * One curve along `lead` for each combination of the other parameters. Where those change at every point, as
 * in many tables, there is one set of marks.
 */
function curvesOf(results: StudyResults, lead: Quantity): { name: string; places: number[] }[] {
  const { study, points } = results;
  const others = study.parameters.flatMap((_, n) =>
    n === lead.parameter || distinctLabels(results, n).length === 1 ? [] : [n],
  );
  const places = [...points.keys()].sort((a, b) => (lead.at(points[a]) ?? 0) - (lead.at(points[b]) ?? 0));
  const nameAt = (place: number): string => describePoint(study, points[place].values, others);
  const curves = Map.groupBy(places, nameAt);
  if (curves.size === points.length) return [{ name: '', places }];
  return [...new Set([...points.keys()].map(nameAt))].map((name) => ({
    name,
    places: curves.get(name) ?? [],
  }));
}

/** The columns of reference data that are named like the two axes. */
function referenceSeries(references: ReferenceData[], x: Quantity, y: Quantity): ChartSeries[] {
  return references.flatMap(({ name, columns }) => {
    const [xs, ys] = [x, y].map(
      (axis) => columns.find((column) => column.name.toLowerCase() === axis.name.toLowerCase())?.values,
    );
    if (!xs || !ys) return [];
    const points = xs.map((position, n) => ({ x: position ?? Number.NaN, y: ys[n] ?? Number.NaN }));
    return [{ name: name.replace(/\.\w+$/, ''), points, style: 'rings' }];
  });
}

/** One chart for each chosen measure. The id of a point is its place in the study. */
export function studyCharts(
  results: StudyResults,
  choice: PlotChoice,
  references: ReferenceData[] = [],
): Chart[] {
  const { study, points, measures } = results;
  const x = abscissaOf(results, choice.across);
  const curves = curvesOf(results, x.parameter === undefined ? leadingParameter(results) : x);
  const chosen = measures.filter((name) => choice.measures.includes(name));
  const estimates = study.kind === 'convergence' ? convergenceOf(results).estimates : [];
  return (chosen.length > 0 ? chosen : measures).map(ofMeasure).map((y) => {
    const pointAt = (id: number): ChartPoint => {
      const value = y.at(points[id]) ?? Number.NaN;
      const title = `${describePoint(study, points[id].values)}: ${y.name} ${formatNumber(value, 6)}`;
      return { x: x.at(points[id]) ?? Number.NaN, y: value, id, title };
    };
    const series = curves.map(({ name, places }): ChartSeries => {
      const marks = places.map(pointAt);
      const isScatter = x.names || marks.some((mark, n) => n > 0 && mark.x === marks[n - 1].x);
      return { name: name || y.name, points: marks, style: isScatter ? 'dots' : 'marked' };
    });
    const estimate = estimates.find(({ measure }) => measure === y.name);
    // Values below 0 would vanish from a logarithmic axis, unnoticed.
    const isPositive = (axis: Quantity): boolean => points.every((point) => (axis.at(point) ?? 1) > 0);
    return {
      x: { label: x.label, names: x.names, isLogarithmic: choice.isLogX && isPositive(x) },
      y: { label: y.label, isLogarithmic: choice.isLogY && isPositive(y) },
      series: [...series, ...referenceSeries(references, x, y)],
      band: estimate?.interval,
      level: estimate?.extrapolated,
    };
  });
}
