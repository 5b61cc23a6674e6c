import uPlot from 'uplot';
import type { Curve } from '../../engine/chart/curves.ts';
import type { Range } from '../../engine/chart/field-range.ts';
import { formatNumber } from '../format.ts';
import type { Theme } from '../styles/theme.ts';

export interface ColouredCurve extends Curve {
  colour: string;
}

export interface ChartLook {
  theme: Theme;
  isLogarithmic: boolean;
  /** The horizontal axis then has whole numbers only. */
  countsSteps: boolean;
  curves: ColouredCurve[];
}

export interface ChartEvents {
  /** The curves as they are now, for the chart outlives their samples. */
  curves(): ColouredCurve[];
  onHover(position: number | undefined): void;
  onZoom(span: Range): void;
}

const AXIS_COLOURS = {
  light: { text: '#667085', grid: '#eceef2' },
  dark: { text: '#98a1b0', grid: '#262b34' },
};
/** A drag shorter than this many pixels is a click. */
const SHORTEST_ZOOM = 6;
/** Fewer samples than this are each shown by a dot. */
const FEW_SAMPLES = 30;
const LABEL_HEIGHT = 16;
const WHOLE_STRIDES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((unit) => [unit, 2 * unit, 5 * unit]);

function axis(theme: Theme): uPlot.Axis {
  const { text, grid } = AXIS_COLOURS[theme];
  return {
    stroke: text,
    font: '11px "Inter Variable", sans-serif',
    grid: { stroke: grid, width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_plot, ticks) => ticks.map((tick) => (tick === null ? '' : formatNumber(tick, 7))),
  };
}

/** Whole decades, and only as many as fit. */
function decades(plot: uPlot, _axis: number, low: number, high: number): number[] {
  const [first, last] = [low, high].map((end) => Math.round(Math.log10(end)));
  const stride = Math.ceil(((last - first) * LABEL_HEIGHT * uPlot.pxRatio) / plot.bbox.height) || 1;
  return Array.from({ length: (last - first) / stride + 1 }, (_, n) => 10 ** (last - n * stride)).reverse();
}

function linesAmong(curves: ColouredCurve[]): ColouredCurve[] {
  return curves.filter(({ style }) => style !== 'rings');
}

/** Reference data may be unsorted, or have several values at one position, which a series of uPlot may not. */
function drawMarks(plot: uPlot, curves: ColouredCurve[]): void {
  const { ctx: context, bbox } = plot;
  const radius = 2.5 * uPlot.pxRatio;
  context.save();
  context.beginPath();
  context.rect(bbox.left - 2 * radius, bbox.top, bbox.width + 4 * radius, bbox.height);
  context.clip();
  context.setLineDash([]);
  context.lineWidth = 1.2 * uPlot.pxRatio;
  for (const { positions, values, colour } of curves.filter(({ style }) => style === 'rings')) {
    context.strokeStyle = colour;
    context.beginPath();
    positions.forEach((position, n) => {
      const [x, y] = [plot.valToPos(position, 'x', true), plot.valToPos(values[n], 'y', true)];
      if (!Number.isFinite(x + y)) return;
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    });
    context.stroke();
  }
  context.restore();
}

export function createChart(
  container: HTMLElement,
  { theme, isLogarithmic, countsSteps, curves }: ChartLook,
  events: ChartEvents,
): uPlot {
  const widest = (labels: string[] | null): number =>
    Math.max(3, ...(labels ?? []).map((label) => label.length));
  const select = (plot: uPlot): void => {
    const { left, width } = plot.select;
    if (width >= SHORTEST_ZOOM) events.onZoom([plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')]);
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  };
  const hover = (plot: uPlot): void => {
    const { left = -1 } = plot.cursor;
    events.onHover(left < 0 ? undefined : plot.posToVal(left, 'x'));
  };
  const options: uPlot.Options = {
    width: 100,
    height: 100,
    padding: [8, 18, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false },
      bind: { dblclick: () => null },
    },
    scales: { x: { time: false, auto: false }, y: { auto: false, distr: isLogarithmic ? 3 : 1 } },
    axes: [
      { ...axis(theme), size: 22, ...(countsSteps && { incrs: WHOLE_STRIDES }) },
      {
        ...axis(theme),
        ...(isLogarithmic && { splits: decades, filter: (_plot, ticks) => ticks }),
        // A low plot needs closer ticks, or it may be left with one.
        space: (_plot, _axis, _min, _max, height) => Math.min(28, height / 5),
        size: (_plot, labels) => 12 + 6.5 * widest(labels),
      },
    ],
    series: [
      {},
      ...linesAmong(curves).map(({ colour, style }) => ({
        stroke: colour,
        width: 1.6,
        pxAlign: 0,
        dash: style === 'dashed' ? [5, 3].map((length) => length * uPlot.pxRatio) : undefined,
        points: {
          show: (_plot: uPlot, _series: number, first: number, last: number) => last - first < FEW_SAMPLES,
          size: 5,
          fill: colour,
        },
      })),
    ],
    hooks: { setCursor: [hover], setSelect: [select], draw: [(plot) => drawMarks(plot, events.curves())] },
  };
  return new uPlot(options, undefined, container);
}

/** uPlot wants one abscissa for all lines, and leaves a gap at null but not at NaN. */
function alignedData(curves: ColouredCurve[], isLogarithmic: boolean): uPlot.AlignedData {
  const isDrawable = (value: number): boolean => Number.isFinite(value) && (value > 0 || !isLogarithmic);
  const tables = linesAmong(curves).map(({ positions, values }) => [
    positions,
    values.every(isDrawable) ? values : Array.from(values, (value) => (isDrawable(value) ? value : null)),
  ]);
  if (tables.length === 0) return [[]];
  const isShared = tables.every(([positions]) => positions === tables[0][0]);
  return isShared
    ? ([tables[0][0], ...tables.map(([, values]) => values)] as uPlot.AlignedData)
    : uPlot.join(tables as uPlot.AlignedData[]);
}

export function fillChart(
  plot: uPlot,
  { curves, isLogarithmic }: ChartLook,
  span: Range,
  range: Range,
): void {
  plot.batch(() => {
    plot.setData(alignedData(curves, isLogarithmic), false);
    plot.setScale('x', { min: span[0], max: span[1] });
    plot.setScale('y', { min: range[0], max: range[1] });
  });
}
