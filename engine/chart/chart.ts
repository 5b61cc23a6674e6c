// Plots as SVG, which the page and a report can both show. Words and rules take the colour of the text round them.
import { html, type Markup } from './markup.ts';
import { type Axis, fitScale } from './scale.ts';

export interface ChartPoint {
  x: number;
  /** NaN is a gap. */
  y: number;
  /** Goes into the mark's `data-point`. */
  id?: number;
  title?: string;
}

export interface ChartSeries {
  name: string;
  points: ChartPoint[];
  /** Rings are for reference data. */
  style: 'line' | 'marked' | 'dots' | 'rings';
}

export interface Chart {
  x: Axis;
  y: Axis;
  series: ChartSeries[];
  /** An interval of y to shade, and a value of it to rule. */
  band?: [low: number, high: number];
  level?: number;
}

export interface ChartLook {
  width: number;
  height: number;
  colours: string[];
  /** The id of a point to single out. */
  marked?: number;
}

/** For patches and plot curves. There is no red, which is kept for faults. */
export const SERIES_COLOURS = {
  light: ['#2f6fde', '#e07b16', '#159a6c', '#9353d3', '#0e94b0', '#a68a0d', '#c2479b'],
  dark: ['#6ea2ff', '#ffab57', '#45d0a0', '#c08cf5', '#4cc9e3', '#dcc34a', '#f08ad0'],
};

const LETTER_WIDTH = 6.4;
const EDGE = { top: 8, right: 14, bottom: 38 };
/** For when the colours have run out. */
const DASHES = ['none', '6 3', '2 3'];

type Project = (point: ChartPoint) => number[];

export function shortened(text: string, room: number): string {
  const letters = Math.max(2, Math.floor(room / LETTER_WIDTH));
  return text.length > letters ? `${text.slice(0, letters - 1)}…` : text;
}

function pathThrough(points: ChartPoint[], project: Project): string {
  let isJoined = false;
  const moves = points.map(project).map(([x, y]) => {
    const pen = isJoined ? 'L' : 'M';
    isJoined = Number.isFinite(x + y);
    return isJoined ? `${pen}${x} ${y}` : '';
  });
  return moves.join('');
}

function drawSeries({ points, style }: ChartSeries, n: number, project: Project, look: ChartLook): Markup {
  const colour = look.colours[n % look.colours.length];
  const dashes = DASHES[Math.floor(n / look.colours.length) % DASHES.length];
  const mark = (point: ChartPoint): Markup | false => {
    const [x, y] = project(point);
    const { id, title } = point;
    const halo =
      id !== undefined &&
      id === look.marked &&
      html`<circle cx="${x}" cy="${y}" r="8" stroke="none" opacity="0.3"/>`;
    return (
      Number.isFinite(x + y) &&
      html`${halo}<circle cx="${x}" cy="${y}" r="${style === 'rings' ? 5 : 3}"${id !== undefined && html` data-point="${id}"`}>${title && html`<title>${title}</title>`}</circle>`
    );
  };
  const line =
    (style === 'line' || style === 'marked') &&
    html`<path d="${pathThrough(points, project)}" fill="none" stroke-dasharray="${dashes}" stroke-linejoin="round"/>`;
  return html`<g stroke="${colour}" stroke-width="1.6" fill="${style === 'rings' ? 'none' : colour}">${line}${style !== 'line' && points.map(mark)}</g>`;
}

export function drawChart(chart: Chart, look: ChartLook): Markup {
  const { series, band, level } = chart;
  const { width, height } = look;
  const all = series.flatMap(({ points }) => points);
  const [top, right, bottom] = [EDGE.top, width - EDGE.right, height - EDGE.bottom];
  const heights = [...all.map(({ y }) => y), ...(band ?? []), level ?? Number.NaN];
  const up = fitScale(chart.y, heights, (bottom - top) / 34);
  const left = 30 + LETTER_WIDTH * Math.max(2, ...up.ticks.map(({ label }) => label.length));
  const along = fitScale(
    chart.x,
    all.map(({ x }) => x),
    (right - left) / 60,
  );
  const xAt = (share: number): number => Number((left + share * (right - left)).toFixed(1));
  const yAt = (share: number): number => Number((bottom - share * (bottom - top)).toFixed(1));
  const project: Project = ({ x, y }) => [xAt(along.shareOf(x)), yAt(up.shareOf(y))];
  // On a logarithmic axis, an interval that reaches below 0 runs off the foot.
  const [low, high] = (band ?? []).map((value) => yAt(up.shareOf(value) || 0));
  const ruled = yAt(up.shareOf(level ?? Number.NaN));
  const rules = [
    ...along.ticks.map(({ share }) => `M${xAt(share)} ${top}V${bottom}`),
    ...up.ticks.map(({ share }) => `M${left} ${yAt(share)}H${right}`),
  ];
  const room = chart.x.names ? (right - left) / along.ticks.length : width;
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-size="11" role="img" aria-label="${chart.y.label} against ${chart.x.label}">
<path d="${rules.join('')}" stroke="currentColor" opacity="0.1"/>
<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="currentColor" opacity="0.3"/>
${band && html`<rect x="${left}" y="${high}" width="${right - left}" height="${Math.max(1, low - high)}" fill="${look.colours[0]}" opacity="0.12"/>`}
${Number.isFinite(ruled) && html`<path d="M${left} ${ruled}H${right}" stroke="${look.colours[0]}" stroke-dasharray="5 4"/>`}
<g fill="currentColor" text-anchor="middle"><g opacity="0.75">
${along.ticks.map(({ share, label }) => html`<text x="${xAt(share)}" y="${bottom + 15}">${shortened(label, room)}</text>`)}
${up.ticks.map(({ share, label }) => html`<text x="${left - 6}" y="${yAt(share) + 4}" text-anchor="end">${label}</text>`)}
</g><g font-weight="600" font-size="12">
<text x="${xAt(0.5)}" y="${height - 6}">${shortened(chart.x.label, right - left)}</text>
<text transform="translate(13 ${yAt(0.5)}) rotate(-90)">${shortened(chart.y.label, height - 20)}</text>
</g></g>
<svg y="${top}" height="${bottom - top}" viewBox="0 ${top} ${width} ${bottom - top}" overflow="${chart.y.range ? 'hidden' : 'visible'}">${series.map((one, n) => drawSeries(one, n, project, look))}</svg>
</svg>`;
}

/** Nothing for a single curve, which the axis names. */
export function drawLegend({ series }: Chart, colours: string[]): Markup {
  const entry = ({ name, style }: ChartSeries, n: number): Markup => {
    const look = { width: 22, height: 10, colours };
    const ends = [2, 20].map((x) => ({ x, y: 5 }));
    const draw = (points: ChartPoint[], as: ChartSeries['style']): Markup =>
      drawSeries({ name, points, style: as }, n, ({ x, y }) => [x, y], look);
    const line = (style === 'line' || style === 'marked') && draw(ends, 'line');
    const mark = style !== 'line' && draw([{ x: 11, y: 5 }], style);
    return html`<span><svg width="22" height="10" overflow="visible" aria-hidden="true">${line}${mark}</svg>${name}</span>`;
  };
  return html`${series.length > 1 && html`<div class="legend">${series.map(entry)}</div>`}`;
}
