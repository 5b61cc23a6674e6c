import { expect, test } from 'vitest';
import { viewGrid, viewIndices } from '../../engine/grid/view-grid.ts';
import { assemble, box, component } from '../grid/shapes.ts';
import { changingRun, circleAt, refined } from './changing-grids.ts';
import { cellsOf, colourError, studioOfRun, total } from './studio.ts';

const ramp = (x, y, z) => x + 2 * y - z;
const lengthOf = (layers) => total(cellsOf(layers).map(([a, b]) => Math.hypot(...a.map((x, n) => x - b[n]))));

/** Two touching boxes of level 1, and one of level 2 across their seam, in the unit square or cube. */
function twoLevels(dimension) {
  const each = (value) => Array(dimension).fill(value);
  const walls = each('wall wall').join(' ');
  const base = assemble([component('box', box(each(0), each(1), walls), each(16))]);
  const inSpace = (values) => values.slice(0, dimension);
  return refined(base, [
    { level: 2, first: inSpace([24, 24, 24]), cells: inSpace([16, 16, 16]) },
    { level: 1, first: inSpace([8, 8, 0]), cells: inSpace([8, 16, 24]) },
    { level: 1, first: inSpace([16, 8, 0]), cells: inSpace([8, 16, 24]) },
  ]);
}

test('the values of a frame follow the patches of the view, level by level', () => {
  const grid = twoLevels(2);
  const { patches } = viewGrid(grid);
  expect(patches.map(({ name }) => name)).toEqual(['box', 'box level 1', 'box level 1', 'box level 2']);
  const finest = grid.patches[1];
  expect(viewIndices(grid).at(-patches[3].mask.length)).toBe(finest.offset + finest.layout.origin);
});

test.each([2, 3])(
  'in %iD, the finest level is seen at each place, in one layer a level',
  async (dimension) => {
    const studio = studioOfRun(changingRun([twoLevels(dimension)], { ramp }));
    const { layers, levels } = await studio.draw('ramp', { slices: [{}, {}, { shown: true, at: 0.51 }] });
    expect([levels, layers('fill').length]).toEqual([2, 3]);
    expect(colourError(layers('fill'), ramp)).toBeLessThan(1e-5);
    const seen = await Promise.all([0.1, 0.26, 0.36, 0.39, 0.5, 0.7].map((x) => studio.pick([x, 0.501, 0])));
    expect(seen.map(({ patch }) => patch.replace('box', '').slice(-1))).toEqual([
      '',
      '1',
      '1',
      '2',
      '2',
      '1',
    ]);
    // Of the covered cells, only one row lies under the edge of the finer level.
    const area = total(
      cellsOf([layers('fill')[0]]).map(
        ([a, b, c]) => Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2,
      ),
    );
    expect(area).toBeCloseTo(1 - (6 / 16) ** 2, 5);
    // The seam of level 1 is drawn from both sides, but not under level 2.
    expect(layers('level').map((layer) => lengthOf([layer]))).toEqual([
      expect.closeTo(2 + 2 * 0.25, 5),
      expect.closeTo(1, 5),
    ]);
    expect((await studio.draw('ramp', { levels: false })).layers('level')).toEqual([]);
  },
);

test('the view of a travelling body holds still, and only a few grids are read to frame it', async () => {
  const grids = [-3, -2, -1, 0, 1, 2, 3].map((x) => circleAt(x, 8, 64));
  const frames = changingRun([...grids, ...grids, ...grids], { ramp });
  const studio = studioOfRun(frames);
  const { focus } = await studio.draw('ramp');
  expect(studio.gridsRead.length).toBeLessThanOrEqual(6);
  expect(focus[3] - focus[0]).toBeLessThan(15);
  for (const place of grids.keys()) {
    const picture = await studio.draw('ramp', {}, { place });
    expect(picture.focus).toEqual(focus);
    expect(picture.bodies[0]).toBeCloseTo(place - 3.5, 5);
    expect(picture.bodies[0] > focus[0] && picture.bodies[3] < focus[3]).toBe(true);
    expect(colourError(picture.layers('fill'), ramp)).toBeLessThan(1e-5);
  }
});

test('a field named schlieren is shown as the grey that it is', async () => {
  const studio = studioOfRun(changingRun([circleAt(0)], { schlieren: (x) => 0.9 + x / 100 }));
  expect((await studio.draw('schlieren')).choices).toMatchObject({ map: 'Grey', range: [0, 1] });
});
