import { describe, expect, test } from 'vitest';
import { minus, norm } from '../../engine/geometry/vector.ts';
import { derivedFields, faultIn, vectorsAmong } from '../../renderer/viewer/quantities.ts';
import { assemble, box, component } from '../grid/shapes.ts';
import { cellsOf, colourError, greatest, studioOf, total } from './studio.ts';
import { circleInSquare, IDEAL_FLOW, RADIUS } from './support.ts';

const fields = { ...IDEAL_FLOW, ramp: (x, y) => 2 * x - 3 * y, wave: (x, y) => Math.sin(x) * Math.cos(y) };
const grid = circleInSquare();
const { draw, pick } = studioOf({ grid, fields });

describe('colours', () => {
  test('no hole is drawn, nor counted in the range', async () => {
    const { layers, choices } = await draw('ramp');
    expect(colourError(layers('fill'), fields.ramp)).toBeLessThan(1e-5);
    expect(
      greatest(
        cellsOf(layers('fill'))
          .flat()
          .map((x) => -norm(x)),
      ),
    ).toBeCloseTo(-RADIUS, 5);
    expect(choices).toMatchObject({ range: [-10, 10], extremes: [-10, 10], map: 'Blue to red' });
  });

  test('every place in the domain has one value, that of the later patch, and none lies in the body', async () => {
    await draw('ramp');
    for (let n = 0; n < 300; n++) {
      const [radius, angle] = [0.21 + (1.7 * n) / 300, 2.4 * n];
      const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      const { value, patch } = await pick([x, y, 0]);
      if (radius < RADIUS - 0.002) expect(value).toBeUndefined();
      if (radius > RADIUS) expect(value).toBeCloseTo(fields.ramp(x, y), 4);
      if (radius > RADIUS && radius < 0.9) expect(patch).toBe('ring');
      if (radius > 1.1) expect(patch).toBe('square');
    }
  });

  test('a boundary is picked within a few pixels of it', async () => {
    await draw('ramp');
    const names = await Promise.all(
      [
        [-2.03, 1],
        [0, 0.46],
        [1, 1.97],
        [1, 1.5],
      ].map(async (x) => (await pick([...x, 0])).boundary),
    );
    expect(names).toEqual(['inlet', 'body', 'wall', undefined]);
  });

  test('a domain that lacks the field is drawn plain beside one that has it', async () => {
    const plate = assemble([component('plate', box([3, 0], [4, 1]), [4, 4])]);
    const both = studioOf({ grid, fields }, { grid: plate, fields: { heat: (x) => x } });
    const { layers, choices, bounds } = await both.draw('heat');
    expect(layers('fill').map(({ scalars }) => scalars !== undefined)).toEqual([false, false, true]);
    expect([choices.range, bounds[0], bounds[3]]).toEqual([[3, 4], -2, 4]);
  });
});

describe('expressions', () => {
  test('use fields, coordinates, the time and parameters', async () => {
    const { layers } = await draw('gain*ramp + if(x > 0, t, -y^2)');
    expect(colourError(layers('fill'), (x, y) => 3 * fields.ramp(x, y) + (x > 0 ? 2 : -y * y))).toBeLessThan(
      1e-5,
    );
  });

  test('derivatives are exact for a linear field, also beside holes and across the seam', async () => {
    expect(colourError((await draw('ramp_x + 10*ramp_y')).layers('fill'), () => -28)).toBeLessThan(2e-3);
  });

  test('derivatives converge at second order', async () => {
    const errors = await Promise.all(
      [grid, circleInSquare(2)].map(async (one) => {
        const { layers } = await studioOf({ grid: one, fields }).draw('wave_y');
        return colourError(layers('fill'), (x, y) => -Math.sin(x) * Math.sin(y));
      }),
    );
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.8);
  });

  test('derived fields have their textbook values', async () => {
    const linear = studioOf({ grid, fields: { u: (x, y) => x - 3 * y, v: (x, y) => 5 * x + 2 * y } });
    const expected = {
      'Curl of (u, v)': 8,
      'Divergence of (u, v)': 3,
      'Q criterion of (u, v)': 12.5,
      'Gradient of u': Math.sqrt(10),
    };
    for (const [name, value] of Object.entries(expected)) {
      const { quantity } = derivedFields(['u', 'v'], 2).find(({ label }) => label === name);
      expect(
        colourError((await linear.draw(quantity)).layers('fill'), () => value),
        name,
      ).toBeLessThan(2e-3);
    }
  });

  test('a schlieren picture is that of the gradient, from zero', async () => {
    const { layers, choices } = await draw('ramp', { schlieren: true });
    expect(colourError(layers('fill'), () => Math.sqrt(13))).toBeLessThan(1e-3);
    expect([choices.map, choices.range[0]]).toEqual(['Schlieren', 0]);
  });

  test('values that are not finite do not reach the range', async () => {
    const { choices } = await draw('sqrt(x) + 1/(y > -1)');
    expect(choices.extremes).toEqual([1, expect.closeTo(1 + Math.SQRT2, 5)]);
  });

  test('a fault is named, and a field may have any name', () => {
    const vocabulary = { fields: ['speed', 'real part'], constants: {} };
    expect(faultIn('2*sped', vocabulary)).toBe('“sped” is no field of this run. Did you mean “speed”?');
    for (const text of ['constructor', 'speed.length', 'speed +', ''])
      expect(faultIn(text, vocabulary), text).toBeTypeOf('string');
    expect(faultIn('real part', vocabulary)).toBeUndefined();
  });

  test('vectors are found by the names of their components', () => {
    expect(vectorsAmong(['p', 'v', 'u', 'Ex', 'Ey', 'Ez', 'flux'])).toEqual([
      ['u', 'v', ''],
      ['Ex', 'Ey', 'Ez'],
    ]);
  });
});

describe('lines', () => {
  const lengthOfAll = (lines) => total(lines.map(([start, end]) => norm(minus(end, start))));

  test.each([0.6, 0.9, 1.05, 1.5])('the contour x = %s is drawn once from wall to wall', async (level) => {
    const style = { range: [level - 1, level + 1] };
    const lines = cellsOf(
      (await draw('x', { contours: true, contourCount: 1 }, { style })).layers('contours'),
    );
    expect(greatest(lines.flat().map(([x]) => Math.abs(x - level)))).toBeLessThan(1e-6);
    expect(lengthOfAll(lines)).toBeCloseTo(4, 2);
  });

  test('a contour stops at the body', async () => {
    const { layers } = await draw(
      'x',
      { contours: true, contourCount: 1 },
      { style: { range: [-0.7, 1.3] } },
    );
    expect(lengthOfAll(cellsOf(layers('contours')))).toBeCloseTo(4 - 2 * 0.4, 2);
  });

  test('the outline of a ring has no seam', async () => {
    const lines = cellsOf((await draw('u', { outlines: true })).layers('outline').slice(1));
    const isRadial = ([start, end]) => Math.abs(norm(start) - norm(end)) > 1e-4;
    expect(lines.length).toBeGreaterThanOrEqual(128);
    expect(lines.filter((line) => isRadial(line) && norm(line[0]) < 0.8)).toEqual([]);
  });

  test('streamlines keep their value of the stream function through the overlap', async () => {
    const [{ points, cells }] = (await draw('u', { streamlines: true })).layers('streamlines');
    const paths = [];
    for (let at = 0; at < cells.length; at += 2) {
      if (cells[at] !== cells[at - 1]) paths.push([]);
      paths.at(-1).push([...points.subarray(3 * cells[at], 3 * cells[at] + 3)]);
    }
    const lines = paths.filter((path) => path.length > 2);
    const drift = (path) =>
      greatest(path.map((x) => Math.abs(fields.stream(...x) - fields.stream(...path[0]))));
    expect(greatest(lines.map(drift))).toBeLessThan(2e-3);
    expect(lines.flat().filter((x) => norm(x) < RADIUS - 1e-3)).toEqual([]);
    const crossing = lines.filter(
      (path) => path[0][0] < -1.3 && path.at(-1)[0] > 1.3 && path.some((x) => norm(x) < 0.8),
    );
    expect(crossing.length).toBeGreaterThanOrEqual(2);
  });

  test('a closed streamline ends after one turn', async () => {
    const [{ cells }] = (await draw('u', { streamlines: true, spacing: 80 }, { vector: ['-y', 'x'] })).layers(
      'streamlines',
    );
    expect(cells.length / 2).toBeGreaterThan(100);
    expect(cells.length / 2).toBeLessThan(1500);
  });

  test('there is one arrow at each place outside the body, along the flow', async () => {
    const shafts = cellsOf((await draw('u', { glyphs: true })).layers('glyphs')).filter(
      (_, n) => n % 3 === 0,
    );
    // A lattice of 20 by 20, of which 16 places lie in the body.
    expect(shafts).toHaveLength(400 - 16);
    for (const [tail, tip] of shafts) {
      const [x, y] = [0, 1].map((axis) => (tail[axis] + tip[axis]) / 2);
      expect(Math.atan2(tip[1] - tail[1], tip[0] - tail[0])).toBeCloseTo(
        Math.atan2(fields.v(x, y), fields.u(x, y)),
        1,
      );
    }
  });
});

describe('deformation', () => {
  test('moves the field and its boundaries by the chosen quantities', async () => {
    const { layers, dimension } = await draw(
      'y',
      { deformed: true, deformationScale: 0.5 },
      { displacement: ['', 'x', ''] },
    );
    expect(colourError(layers('fill'), (x, y) => y - 0.5 * x)).toBeLessThan(1e-5);
    expect(
      greatest(
        cellsOf(layers('edge'))
          .flat()
          .map(([, y]) => y),
      ),
    ).toBeCloseTo(3, 5);
    expect(dimension).toBe(2);
  });

  test('is scaled to a tenth of the domain, and never grows during one motion', async () => {
    const order = { displacement: ['', '', '1e-5*ramp'] };
    const { choices, dimension } = await draw('u', { deformed: true }, order);
    expect([choices.deformationScale, dimension]).toEqual([4000, 3]);
    const later = await draw(
      'u',
      { deformed: true },
      { ...order, previous: { ...choices, deformationScale: 20 } },
    );
    expect(later.choices.deformationScale).toBe(20);
  });
});
