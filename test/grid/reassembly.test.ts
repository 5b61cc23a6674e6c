import { describe, expect, test } from 'vitest';
import { poseAt } from '../../engine/geometry/motion.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import type { OversetGrid } from '../../engine/grid/overset-grid.ts';
import { errorsOf, expectValid } from './invariants.ts';
import { MOVING_LAYOUTS, motion, moving } from './moving-layouts.ts';
import { allOf, box, component, gridSpec, inside, outside, randomFrom, ring } from './shapes.ts';

/** Set LAYOUTS for a longer search. */
const COUNT = Number(process.env.LAYOUTS ?? 10);

const bytesOf = ({ buffer }: { buffer: ArrayBufferLike }) => Buffer.from(buffer).toString('base64');

const structureOf = ({ patches, exchanges }: OversetGrid) => ({
  masks: patches.map(({ mask }) => bytesOf(mask)),
  exchanges: exchanges.map((one) => [
    one.receiver,
    one.donor,
    ...[one.points, one.corners, one.widths].map(bytesOf),
  ]),
});

const bitsOf = (grid: OversetGrid) => ({
  ...structureOf(grid),
  coordinates: grid.exchanges.map(({ coordinates }) => bytesOf(coordinates)),
  vertices: grid.patches.map(({ vertices }) => vertices?.map(bytesOf)),
});

function coordinateGap(one: OversetGrid, other: OversetGrid) {
  const gaps = one.exchanges.map(({ coordinates }, n) =>
    coordinates.reduce(
      (most, r, entry) => Math.max(most, Math.abs(r - other.exchanges[n].coordinates[entry])),
      0,
    ),
  );
  return Math.max(0, ...gaps);
}

/** The grid that a user would get by drawing each component where it is at some time. */
const frozen = (spec: OversetGridSpec, time: number): OversetGridSpec => ({
  ...spec,
  components: spec.components.map(({ motions, ...grid }) =>
    motions
      ? { ...grid, mapping: { kind: 'affine', source: grid.mapping, ...poseAt(motions, time).placement } }
      : grid,
  ),
});

describe.each([
  ['bodies', COUNT],
  ['slidingRings', COUNT / 10],
  ['piston', COUNT / 10],
  ['sphere', COUNT / 10],
] as const)('reassembly of %s', (name, count) => {
  test('gives the grid of a full assembly, and no bit depends on the past', { timeout: 6000 * COUNT }, () => {
    let valid = 0;
    for (let seed = 0; seed < count; seed++) {
      const random = randomFrom(seed);
      const spec = MOVING_LAYOUTS[name](random);
      const reassembly = new Reassembly(spec);
      const times = [0, random(0, 1), random(0, 1)];
      const grids = times.map((time) => reassembly.at(time));
      grids.forEach((grid, n) => {
        const full = assembleOversetGrid(frozen(spec, times[n]));
        expect(structureOf(grid), `seed ${seed} at ${times[n]}`).toEqual(structureOf(full));
        expect(coordinateGap(grid, full)).toBeLessThan(1e-11);
      });
      const sound = grids.filter((grid) => errorsOf(grid).length === 0).length;
      expect(reassembly.fallbacks, `seed ${seed}`).toBe(times.length - sound);
      expect(bitsOf(new Reassembly(spec).at(times[2]))).toEqual(bitsOf(grids[2]));
      valid += sound;
    }
    expect(valid).toBeGreaterThan(2 * count);
  });
});

const tank = component('tank', box([-2, -2], [2, 2]), [40, 40]);
const disk = (name: string, centre: number[]) => component(name, ring(centre, 0.3, 0.8), [50, 8], 1);

test('a moved grid is valid, and shares with the last what has not changed', () => {
  const spec = gridSpec([
    tank,
    disk('post', [-1.1, 0]),
    moving(disk('rotor', [1, 0]), motion([0, 0], 1, [1, 0])),
  ]);
  const reassembly = new Reassembly(spec);
  const [first, second] = [0.3, 0.3001].map((time) => reassembly.at(time));
  const domain = allOf(inside([-2, -2], [2, 2]), outside([-1.1, 0], 0.3), outside([1, 0], 0.3));
  expectValid(second, domain, 16 - 2 * Math.PI * 0.09);
  expect(second.patches.map((patch, n) => patch === first.patches[n])).toEqual([true, true, false]);
  expect(second.exchanges.map((exchange) => first.exchanges.includes(exchange))).toEqual(
    second.exchanges.map(({ receiver, donor }) => receiver !== 2 && donor !== 2),
  );
});

describe('a motion that cannot go on', () => {
  const puck = moving(disk('puck', [0, 0]), motion([1, 0]));
  const open = component('window', box([-2, -2], [2, 2], '- - - -'), [40, 40]);
  const pistonLayout = MOVING_LAYOUTS.piston(randomFrom(0)).components;
  const ram = [pistonLayout[0], moving(pistonLayout[1], motion([-1, 0]))];

  test.each<[string, ComponentGridSpec[], number, RegExp, number]>([
    ['near a wall', [tank, puck], 1.69, /“puck” comes too close to “tank”/, 2],
    ['through a wall', [tank, puck], 1.75, /“body” of “puck” runs into the boundary “wall” of “tank”/, 2],
    ['beyond a wall', [tank, puck], 3.5, /“puck” has moved out of the part of “tank”/, 3.5],
    ['near a body', [tank, puck, disk('post', [1, 0])], 0.39, /“puck” comes too close to “post”/, 0.7],
    ['into a body', [tank, puck, disk('post', [1, 0])], 0.45, /“puck” runs into .* of “post”/, 0.7],
    ['a piston into the end', ram, 0.65, /“face” of “piston” runs into .* of “channel”/, 0],
  ])('%s is located, and names both grids', (_, grids, time, message, x) => {
    const reassembly = new Reassembly(gridSpec(grids));
    expect(errorsOf(reassembly.at(0))).toEqual([]);
    const [fault] = errorsOf(reassembly.at(time));
    expect(fault.message).toMatch(message);
    expect(fault.node).toBe(`${grids[1].name}-node`);
    expect(Math.abs((fault.position as number[])[0] - x)).toBeLessThan(time > 3 ? 0.81 : 0.15);
    expect(() => reassembly.validAt(time)).toThrow(`At t = ${time}: `);
  });

  test('is not blamed for a grid that was bad from the start', () => {
    const [fault] = errorsOf(new Reassembly(gridSpec([open, puck])).at(0.1));
    expect(fault.message).toMatch(/an overlap face lies in no other grid/);
  });
});
