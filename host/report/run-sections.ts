import type { Chart, ChartPoint, ChartSeries } from '../../engine/chart/chart.ts';
import { type Curve, plotsOf, referenceCurves, suitsLogarithm } from '../../engine/chart/curves.ts';
import { formatDuration, formatNumber } from '../../engine/chart/format.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';
import { settledRange, spanOf } from '../../engine/chart/plot-range.ts';
import type { RunResults } from '../../engine/export/results.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { findNode } from '../../engine/graph/sheets.ts';
import type { RunInfo } from '../protocol.ts';
import { figures, section, table, warnings } from './parts.ts';
import { drawPictures } from './pictures.ts';

const MOST_BUCKETS = 500;

/** The least and the greatest of each stretch, so that no peak of a long series is lost. */
function thinned({ positions, values }: Curve): ChartPoint[] {
  const size = Math.ceil(values.length / MOST_BUCKETS);
  const kept = new Set([0]);
  for (let start = 0; start < values.length; start += size) {
    let [low, high] = [start, start];
    for (let n = start; n < Math.min(start + size, values.length); n++) {
      if (values[n] < values[low]) low = n;
      if (values[n] > values[high]) high = n;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(values.length - 1)].map((n) => ({ x: positions[n], y: values[n] }));
}

function seriesOf(curve: Curve): ChartSeries {
  const { name, style, positions, values } = curve;
  if (style !== 'rings') return { name, style: values.length > 1 ? 'line' : 'dots', points: thinned(curve) };
  return { name, style, points: Array.from(positions, (x, n) => ({ x, y: values[n] })) };
}

function runCharts(results: RunResults, graph: GraphDocument): Chart[] {
  const run = { title: '', series: results.series(), profiles: results.profiles(), frames: results.frames };
  return plotsOf([run]).map((plot) => {
    const curves = [
      ...plot.curves,
      ...(findNode(graph, plot.node)?.references ?? []).flatMap(referenceCurves),
    ];
    const isLogarithmic = suitsLogarithm(plot);
    const range = plot.abscissa === 't' && !isLogarithmic ? settledRange(curves, spanOf(curves)) : undefined;
    return {
      x: { label: plot.abscissa },
      y: { label: plot.title, isLogarithmic, range },
      series: curves.map(seriesOf),
    };
  });
}

function outcome({ id, name, status, summary }: RunInfo): Markup {
  const title = name ? `Run ${id} (${name})` : `Run ${id}`;
  if (!summary) return html`${warnings([`${title} has not ended, so it has no measures.`])}`;
  const { steady, counts, time, steps, points, wallSeconds, measures, diagnostics } = summary;
  const ending = `${steady ? 'became steady' : status} at ${counts ?? 't ='} ${formatNumber(time)}`;
  const rows = Object.entries(measures).map(([measure, value]) => [measure, formatNumber(value, 7)]);
  const unfinished = status === 'completed' ? [] : ['The run did not reach its end.'];
  return html`<p>${title} ${ending}, after ${countOf(steps, 'step')} on ${countOf(points, 'point')} in ${formatDuration(wallSeconds)}.</p>
${warnings([...unfinished, ...diagnostics.map(({ message }) => message)])}${rows.length > 0 && table(['Measure', 'Value'], rows)}`;
}

export function runSections(run: RunInfo, results: RunResults, graph: GraphDocument): Markup[] {
  const charts = runCharts(results, graph);
  return [
    section('Measures', outcome(run)),
    section('Pictures', drawPictures(results)),
    section('Plots', charts.length > 0 && figures(charts)),
  ];
}
