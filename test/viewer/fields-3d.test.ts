import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverSphere, shellFaces } from '../../engine/geometry/sphere-cover.ts';
import { cross, dot, minus, norm } from '../../engine/geometry/vector.ts';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import { OBLIQUE } from '../../renderer/viewer/camera.ts';
import { depthsOf } from '../../renderer/viewer/depths.ts';
import { wholeCells } from '../../renderer/viewer/extraction/cells.ts';
import { levelSheet } from '../../renderer/viewer/extraction/level-sheet.ts';
import { Survey } from '../../renderer/viewer/extraction/survey.ts';
import { assemble, box, clustered, component, faces, ring } from '../grid/shapes.ts';
import { cellsOf, colourError, greatest, NO_SLICES, studioOf, total } from './studio.ts';
import { RADIUS, sphereInCube, valuesOn } from './support.ts';

const grid = sphereInCube();
const fields = {
  ramp: (x, y, z) => x + 2 * y - z,
  r: Math.hypot,
  u: (_x, y) => -y,
  v: (x) => x,
  w: () => 0.2,
};
const { draw, pick } = studioOf({ grid, fields: { ...fields, r: (x, y, z) => Math.hypot(x, y, z) } });
const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));
const areaOf = (triangles) => total(triangles.map((corners) => norm(normalOf(corners)) / 2));

describe('slices', () => {
  test.each([0, 0.23])('that at z = %s is covered without a crack, but for the body', async (at) => {
    const slices = NO_SLICES.with(2, { shown: true, at });
    const { layers } = await draw('ramp', { slices, surfaces: 'none' });
    expect(colourError(layers('fill'), fields.ramp)).toBeLessThan(1e-5);
    expect(
      greatest(
        cellsOf(layers('fill'))
          .flat()
          .map(([, , z]) => Math.abs(z - at)),
      ),
    ).toBeLessThan(1e-5);
    for (let n = 0; n < 200; n++) {
      const [radius, angle] = [0.2 + (1.7 * n) / 200, 2.4 * n];
      const x = [radius * Math.cos(angle), radius * Math.sin(angle), at];
      const { value } = await pick(x);
      if (norm(x) < RADIUS - 0.02) expect(value).toBeUndefined();
      if (norm(x) > RADIUS) expect(value).toBeCloseTo(fields.ramp(...x), 4);
    }
  });

  test('one that is set beyond the domain lies on its side', async () => {
    const { layers } = await draw('ramp', {
      slices: NO_SLICES.with(0, { shown: true, at: -9 }),
      surfaces: 'none',
    });
    expect(areaOf(cellsOf(layers('fill')))).toBeCloseTo(16, 4);
  });

  test('patches that coincide get depths that differ, in their order, by less than two pixels', async () => {
    const { layers, bounds } = await draw('ramp', { surfaces: 'none' });
    const fills = layers('fill');
    const { liftOf } = depthsOf(
      { layers: fills, bounds },
      { ...OBLIQUE, centre: [0, 0, 0], pixelsPerUnit: 100 },
    );
    const lifts = fills.map(liftOf);
    expect(lifts.slice(1).map((lift, n) => lift > lifts[n])).toEqual([true, true]);
    expect(lifts[2]).toBeLessThan(0.02);
  });
});

describe('boundary surfaces', () => {
  test('no part of the skin of a ball is a body, though its caps stand clear of the sides', () => {
    const skin = coverSphere('band-and-caps', 0.35).map((chart) => {
      const shape = { centre: [0, 0, 0], radii: [0.6, 0.6, 0.6], thickness: 0.4 };
      const mapping = { kind: 'ellipsoid', ...shape, chart, faces: shellFaces(chart, faces('- skin')) };
      return component('skin', mapping, [14, 14, 5], 1);
    });
    const core = component('core', box([-1, -1, -1], [1, 1, 1], '- - - - - -'), [16, 16, 16]);
    expect(new Survey(viewGrid(assemble([core, ...skin]))).faces.map(({ isBody }) => isBody)).toEqual([
      false,
      false,
      false,
    ]);
  });

  test('face into the domain', async () => {
    const fills = (await draw('ramp', { slices: NO_SLICES, surfaces: 'all' })).layers('fill');
    for (const layer of fills) {
      const sense = layer.boundary === 'body' ? 1 : -1;
      expect(cellsOf([layer]).every((corners) => sense * dot(normalOf(corners), corners[0]) > 0)).toBe(true);
    }
    expect(fills).toHaveLength(8);
  });

  test.each([
    ['bodies', 'body', 0.5],
    ['far', 'body', 0.5],
    ['all', 'wall', 2],
  ])('with %s shown, the eye meets the %s first', async (surfaces, boundary, z) => {
    await draw('ramp', { slices: NO_SLICES, surfaces });
    expect(await pick([0.01, 0.01, 0])).toMatchObject({ boundary, value: expect.closeTo(0.03 - z, 1) });
  });
});

describe('isosurfaces', () => {
  const sphereAt = async (isoValue) =>
    (
      await draw('ramp', {
        slices: NO_SLICES,
        surfaces: 'none',
        isosurface: true,
        isoQuantity: 'r',
        isoValue,
      })
    ).layers('fill');

  test('one within a single patch has the right area, and the colours of the shown field', async () => {
    const layers = await sphereAt(1.7);
    expect(areaOf(cellsOf(layers)) / (4 * Math.PI * 1.7 ** 2)).toBeCloseTo(1, 2);
    expect(colourError(layers, fields.ramp)).toBeLessThan(1e-5);
  });

  test('one through the overlap is met from every side, and is not drawn twice over', async () => {
    const layers = await sphereAt(0.95);
    expect(areaOf(cellsOf(layers)) / (4 * Math.PI * 0.95 ** 2)).toBeLessThan(1.3);
    for (let n = 0; n < 100; n++) {
      const { position } = await pick([0, 0, 0], { azimuth: 2.4 * n, elevation: Math.asin((n - 49.5) / 50) });
      expect(norm(position)).toBeCloseTo(0.95, 1);
    }
  });

  test('are closed and wound one way for any values', () => {
    const [patch] = viewGrid(
      assemble([component('cube', box([0, 0, 0], [5, 5, 5], 'a a a a a a'), [5, 5, 5])]),
    ).patches;
    const isInner = (n) => [0, 1, 2].every((axis) => Math.round(patch.vertices[3 * n + axis]) % 5 !== 0);
    fc.assert(
      fc.property(fc.array(fc.boolean(), { minLength: 216, maxLength: 216 }), (highs) => {
        const values = Float32Array.from(highs, (isHigh, n) => Number(isHigh && isInner(n)));
        const { triangles, rim } = levelSheet(patch, 0, { values, level: 0.5, cells: wholeCells(patch) });
        const sides = Array.from(triangles, (start, at) => [
          start,
          triangles[at - (at % 3) + ((at + 1) % 3)],
        ]);
        expect(rim).toHaveLength(0);
        expect(sides.map(String).sort()).toEqual(sides.map((side) => String(side.toReversed())).sort());
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

test('streamlines in space follow a helix across three patches', async () => {
  const steps = cellsOf((await draw('ramp', { streamlines: true, spacing: 40 })).layers('streamlines'));
  const chained = steps.filter((step, n) =>
    [-1, 1].every((side) => String(steps[n + side]?.[(1 - side) / 2]) === String(step[(1 + side) / 2])),
  );
  expect(chained.length).toBeGreaterThan(500);
  for (const [[x0, y0, z0], [x1, y1, z1]] of chained) {
    expect(Math.abs(Math.hypot(x1, y1) - Math.hypot(x0, y0))).toBeLessThan(1e-4);
    expect(Math.abs(z1 - z0 - 0.2 * Math.atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1))).toBeLessThan(1e-4);
  }
});

test('cells are found in a curved grid that is stretched a thousandfold', () => {
  const view = viewGrid(
    assemble([component('ring', clustered(ring([0, 0], 1, 2, 'in out'), 1000), [24, 30])]),
  );
  const survey = new Survey(view);
  const [ramp] = survey.fieldOf(valuesOn(view, (x, y) => x + 2 * y));
  const share = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  fc.assert(
    fc.property(fc.nat(23), fc.nat(29), share, share, (i, j, s, t) => {
      const [x, y] = [0, 1].map((axis) => {
        const corner = (di, dj) => view.patches[0].vertices[3 * (i + di + 25 * (j + dj)) + axis];
        return (
          (1 - t) * ((1 - s) * corner(0, 0) + s * corner(1, 0)) +
          t * ((1 - s) * corner(0, 1) + s * corner(1, 1))
        );
      });
      expect(survey.locate([x, y, 0])?.interpolate(ramp)).toBeCloseTo(x + 2 * y, 3);
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect(survey.locate([0.5, 0.5, 0])).toBeUndefined();
});
