import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { drawChart } from '../../engine/chart/chart.ts';
import { fitScale } from '../../engine/chart/scale.ts';
import { studyCharts } from '../../engine/study/plots.ts';
import { studyResults } from '../../engine/study/results.ts';
import { drawPictures } from '../../host/report/pictures.ts';

const PLOT = { across: '', measures: [], isLogX: false, isLogY: false };

function resultsOf(points, errorAt) {
  const runs = points.map((values, id) => {
    const error = errorAt(...values);
    const summary = { measures: { error }, cpuSeconds: 10 - id, diagnostics: [] };
    return { id, status: error === undefined ? 'failed' : 'completed', summary };
  });
  const alternatives = [['Low', 'High'], []];
  return studyResults({ kind: 'sweep', parameters: ['scheme', 'cells'], alternatives, points, runs }, runs);
}

test('a product gives a curve for each alternative, against a parameter or the cost, with gaps at failures', () => {
  const points = [1, 2].flatMap((scheme) => [20, 10, 40].map((cells) => [scheme, cells]));
  const results = resultsOf(points, (scheme, cells) => (scheme * cells === 40 ? undefined : scheme - cells));
  const curves = (across) =>
    studyCharts(results, { ...PLOT, across })[0].series.map(
      ({ name, points }) => `${name}: ${points.map(({ x, y }) => `${x} ${y}`)}`,
    );
  expect(curves('')).toEqual(['Low: 10 -9,20 -19,40 NaN', 'High: 10 -8,20 NaN,40 -38']);
  expect(curves('cpuSeconds')).toEqual(['Low: 9 -9,10 -19,NaN NaN', 'High: 6 -8,NaN NaN,5 -38']);
  const [chart] = studyCharts(results, { ...PLOT, isLogY: true });
  expect(chart.y.isLogarithmic).toBe(false);
  const { source } = drawChart(chart, { width: 400, height: 200, colours: ['blue'] });
  expect([source.match(/data-point/g).length, source.includes('NaN')]).toEqual([4, false]);
});

test.each([
  [false, [0, 0.31], '0 0.1 0.2 0.3'],
  [false, [5.5794, 5.57962], '5.5794 5.57945 5.5795 5.57955 5.5796'],
  [false, [0, 0], '−1 −0.5 0 0.5 1'],
  [true, [2e-9, 0.02], '1e-8 1e-6 1e-4 1e-2'],
])('an axis (logarithmic: %s) for %j has round ticks', (isLogarithmic, values, labels) => {
  expect(
    fitScale({ isLogarithmic }, values, 5)
      .ticks.map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test.each([2, 3])('a picture in %iD shows the field where it is, and leaves holes clear', (dimension) => {
  const counts = [5, 5, dimension === 2 ? 1 : 4];
  const at = Array.from({ length: 25 * counts[2] }, (_, n) => [
    n % 5,
    Math.floor(n / 5) % 5,
    Math.floor(n / 25),
  ]);
  const mask = Uint8Array.from(at, ([x, y]) => Number(x + y > 0));
  const grid = {
    dimension,
    patches: [{ name: 'Box', counts, vertices: Float32Array.from(at.flat()), mask, faces: [] }],
  };
  const values = Float32Array.from(at, ([, y, z]) => y + 100 * (z - (counts[2] - 1) / 2));
  const { source } = drawPictures({
    frames: [{ time: 0, domains: [{ fields: ['f'] }] }],
    grid: () => grid,
    fields: () => [{ name: 'f', values }],
  });
  const png = Buffer.from(/alt="f" src="[^,]*,([^"]*)/.exec(source)[1], 'base64');
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const rows = inflateSync(png.subarray(png.indexOf('IDAT') + 4));
  const shade = (x, y) =>
    rows[Math.round((1 - y / 4) * (height - 1)) * (width + 1) + 1 + Math.round((x / 4) * (width - 1))];
  expect(source).toMatch(/<span>0<i.*<\/i>4</);
  expect(shade(0.5, 0.5)).toBe(0);
  for (const y of [0.5, 2, 3.5]) expect((4 * shade(2.5, y)) / 255).toBeCloseTo(y, 1);
});
