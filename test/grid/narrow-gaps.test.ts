import { expect, test } from 'vitest';
import { poissonError } from '../../bench/layouts/poisson.ts';
import { reasonForPoint } from '../../engine/grid/diagnosis/point-reason.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { donorStencil } from '../../engine/grid/stencil.ts';
import { errorsOf, livePoints } from './invariants.ts';
import { motion, moving } from './moving-layouts.ts';
import { assemble, box, component, faces, gridSpec, ring, shell } from './shapes.ts';

const ROLES = 'box box box box';
const domain = { lower: [-2, -2], upper: [2, 2], faces: faces(ROLES) };
const tank = (n: number) => component('tank', box(domain.lower, domain.upper, ROLES), [40 * n, 40 * n]);
const disk = (name: string, centre: number[], n: number) =>
  component(name, ring(centre, 0.5, 1.3, 'wall -'), [70 * n, 10 * n], 1);

/** Each has a gap of a fifth of a cell. */
const LAYOUTS = {
  'a disk and a wall': (n: number) => [tank(n), disk('disk', [1.5 - 0.02 / n, 0.03], n)],
  'two disks': (n: number) => [tank(n), disk('left', [-0.5, 0], n), disk('right', [0.5 + 0.02 / n, 0.01], n)],
};

test.each([
  ['a disk and a wall', 1, 'slope'],
  ['two disks', 2, 'value'],
] as const)(
  'a gap between %s, with %i layers, is refused or bridged at first order',
  async (name, layers, walls) => {
    const scheme: Partial<OversetGridSpec> = { layers, interpolationWidth: 2 * layers + 1 };
    expect(errorsOf(assemble(LAYOUTS[name](1), scheme))).not.toEqual([]);
    const errors: number[] = [];
    for (const n of [1, 3]) {
      const grid = assemble(LAYOUTS[name](n), { ...scheme, bridgesGaps: true });
      expect(errorsOf(grid)).toEqual([]);
      expect(grid.diagnostics.some(({ message }) => message.includes('bridges a narrow gap'))).toBe(true);
      errors.push(await poissonError(grid, domain, walls));
    }
    // A bridge lies up to `layers` cells behind its wall, and the solution changes by 0.05 over a cell.
    expect(errors[1]).toBeLessThan(Math.min(errors[0] / 2, 0.05 * layers));
  },
);

test('a point behind a sphere or a wall takes its value from the nearest point of it', () => {
  const centre = [0.03, 0.02, -0.68];
  const cube = component('tank', box([-1, -1, -1], [1, 1, 1], `${ROLES} box box`), [20, 20, 20]);
  const patches = shell(centre, 0.3, 0.75, 'wall -', 0.4).map((mapping, n) =>
    component(`shell ${n}`, mapping, n === 0 ? [36, 13, 6] : [15, 15, 6], 1),
  );
  const grid = assemble([cube, ...patches], { bridgesGaps: true });
  expect(errorsOf(grid)).toEqual([]);
  const points = livePoints(grid);
  const misses = grid.exchanges.flatMap((exchange) =>
    [...exchange.points].flatMap((point, n) => {
      const x = points.get(grid.patches[exchange.receiver].offset + point)?.x ?? [];
      const radius = Math.hypot(...x.map((value, a) => value - centre[a]));
      if (radius > 0.3 - 1e-9 && x[2] > -1 - 1e-9) return [];
      expect(reasonForPoint(grid, exchange.receiver, point)).toMatch(/to bridge a narrow gap/);
      const foot =
        x[2] < -1 ? x.with(2, -1) : x.map((value, a) => centre[a] + (0.3 * (value - centre[a])) / radius);
      const { indices, weights } = donorStencil(grid, exchange, n);
      const taken = x.map((_, a) =>
        weights.reduce((sum, weight, m) => sum + weight * (points.get(indices[m])?.x[a] ?? Number.NaN), 0),
      );
      return [Math.hypot(...taken.map((value, a) => value - foot[a]))];
    }),
  );
  expect(misses.length).toBeGreaterThan(10);
  expect(Math.max(...misses)).toBeLessThan(0.01);
});

test('bridges carry a moving body up to a wall, but not into it', () => {
  const puck = moving(disk('puck', [0, 0.03], 1), motion([1, 0]));
  const reassembly = new Reassembly(gridSpec([tank(1), puck], { bridgesGaps: true }));
  for (let gap = 0.3; gap > 0.004; gap *= 0.8)
    expect(errorsOf(reassembly.at(1.5 - gap)), `${gap}`).toEqual([]);
  expect(() => reassembly.validAt(1.51)).toThrow(/“puck” runs into .* “tank”/);
  expect(errorsOf(assemble([tank(1), disk('disk', [1.6, 0], 1)], { bridgesGaps: true }))).not.toEqual([]);
});
