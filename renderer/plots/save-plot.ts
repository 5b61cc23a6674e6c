import type { Plot } from '../../engine/chart/curves.ts';
import type { Range } from '../../engine/chart/field-range.ts';
import { download } from '../project/download.ts';
import { Poster } from '../viewer/export/poster.ts';
import { PALETTES } from '../viewer/palette.ts';
import { type ChartLook, createChart, fillChart } from './draw-chart.ts';

const SIZE = { width: 1000, height: 500 };
const LINE_HEIGHT = 22;
const CURVES_A_LINE = 4;

/** Draws the plot anew, at a size fit for a report, with its title and legend. */
export async function savePlot(
  { title, abscissa }: Plot,
  look: ChartLook,
  span: Range,
  range: Range,
): Promise<void> {
  const { curves } = look;
  const lines = Math.ceil(curves.length / CURVES_A_LINE);
  const top = LINE_HEIGHT * (lines + 1.5);
  const poster = new Poster(
    { ...SIZE, height: SIZE.height + top + LINE_HEIGHT },
    devicePixelRatio,
    PALETTES[look.theme],
  );
  const chart = createChart(document.createElement('div'), look, {
    curves: () => curves,
    onHover() {},
    onZoom() {},
  });
  try {
    chart.setSize(SIZE);
    fillChart(chart, look, span, range);
    await new Promise(requestAnimationFrame);
    poster.context.drawImage(chart.ctx.canvas, 0, top, SIZE.width, SIZE.height);
  } finally {
    chart.destroy();
  }
  poster.write([{ text: title }], 8, 0.8 * LINE_HEIGHT);
  for (let line = 0; line < lines; line++) {
    const items = curves.slice(CURVES_A_LINE * line, CURVES_A_LINE * (line + 1));
    poster.write(
      items.map(({ name, colour }) => ({ text: name, colour })),
      8,
      (line + 1.9) * LINE_HEIGHT,
    );
  }
  poster.write([{ text: abscissa }], SIZE.width / 2, top + SIZE.height + 8);
  download(await poster.png(), title, 'png');
}
