import { expect, test } from 'vitest';
import { poissonError } from '../../bench/layouts/poisson.ts';
import { InterfacePoints } from '../../engine/coupling/interface/interface-points.ts';
import { MovingWall } from '../../engine/coupling/interface/moving-wall.ts';
import { Transfer } from '../../engine/coupling/interface/transfer.ts';
import { BoundaryRules } from '../../engine/field/boundary-rules.ts';
import { EllipticSolver } from '../../engine/field/elliptic.ts';
import { alone } from '../../engine/field/field.ts';
import { Space } from '../../engine/field/space.ts';
import { packPoses, unpackPoses } from '../../engine/geometry/packed-poses.ts';
import { vertexVelocities } from '../../engine/grid/deforming/walls.ts';
import { posesOf } from '../../engine/grid/moving/markers.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { GridMover } from '../../engine/stepping/grid-mover.ts';
import { withInterface } from '../../nodes/coupler/interface.ts';
import { interpolationError } from './invariants.ts';
import { assemble, box, component, gridSpec, ring } from './shapes.ts';

const DOMAIN = { lower: [-2, -2], upper: [2, 2] };

const disk = (j) => [
  component('box', box(DOMAIN.lower, DOMAIN.upper, 'box box box box'), [40 * j, 40 * j]),
  component('strip', ring([0, 0], 0.6, 1.1, 'wall -'), [48 * j, 6 * j], 1),
];
const chamber = (roles = 'box box box wall') => [component('chamber', box([0, 0], [1, 1], roles), [16, 16])];
const layer = [
  component('box', box([0, -0.5], [1, 1], '~ ~ - box'), [24, 36]),
  component('strip', box([0, 0], [1, 0.3], '~ ~ wall -'), [24, 8], 1),
];

/** Turns the disk through two radians in unit time, while it grows three lobes and drifts. */
function tumbling(x, y, t) {
  const angle = Math.atan2(y, x);
  const radius = Math.hypot(x, y) * (1 + 0.15 * t * Math.cos(3 * angle));
  return [radius * Math.cos(angle + 2 * t) + 0.2 * t, radius * Math.sin(angle + 2 * t)];
}
const wave = (x, y, t) => [x, y + 0.08 * t * Math.sin(2 * Math.PI * x)];

/** A space whose boundary `wall` goes where `placeAt` takes its points. */
async function deforming(components, placeAt, use) {
  const runtime = new Runtime();
  try {
    const space = new Space(runtime, new Reassembly(withInterface(gridSpec(components), 'wall', 'n')).at(0));
    const wall = new MovingWall(space, 'wall', (time) => {
      const [xs, ys] = wall.drawn;
      const combined = (...weights) =>
        [0, 1].map((a) =>
          xs.map((x, n) =>
            weights.reduce(
              (sum, weight, k) =>
                sum + weight * (placeAt(x, ys[n], time + 1e-4 * (k - 1))[a] - wall.drawn[a][n]),
              0,
            ),
          ),
        );
      return {
        displacement: combined(0, 1, 0),
        velocity: combined(-5e3, 0, 5e3),
        acceleration: combined(1e8, -2e8, 1e8),
      };
    });
    return await use(new GridMover(space, [], [wall]), space, wall);
  } finally {
    await runtime.close();
  }
}

const strip = (grid) => grid.patches.at(-1);
const farthest = (one, other) =>
  Math.max(...one.flatMap((values, a) => [...values].map((value, n) => Math.abs(value - other[a][n]))));

test('a wall that moves rigidly carries its strip rigidly, through more than half a turn', () => {
  const turn = (x, y, t) => [x * Math.cos(t) - y * Math.sin(t) + 0.1 * t, x * Math.sin(t) + y * Math.cos(t)];
  const [xs, ys] = strip(assemble(disk(1))).vertices;
  return deforming(disk(1), turn, (mover) => {
    for (const time of [0, 1, Math.PI, 4]) {
      const expected = [0, 1].map((a) => xs.map((x, n) => turn(x, ys[n], time)[a]));
      expect(farthest(strip(mover.gridAt(time)).vertices, expected)).toBeLessThan(1e-12);
    }
  });
});

test.each([
  ['closed strip', disk(1), tumbling],
  ['periodic strip', layer, wave],
  ['chamber', chamber(), wave],
])('the grid velocity of a %s is the rate of its vertices', (_, components, placeAt) =>
  deforming(components, placeAt, (mover) => {
    const [before, now, after] = [0.6999, 0.7, 0.7001].map((time) => strip(mover.gridAt(time)));
    const rates = after.vertices.map((x, a) => x.map((to, n) => (to - before.vertices[a][n]) / 2e-4));
    expect(farthest(rates, vertexVelocities(now))).toBeLessThan(1e-6);
    expect(Math.max(...rates[1])).toBeGreaterThan(0.05);
  }),
);

test('the end lines of a strip stay on the boundaries that they lie on', () => {
  const components = [
    component('box', box([0, -0.5], [1, 1], 'box box - box'), [24, 36]),
    component('strip', box([0, 0], [1, 0.3], 'box box wall -'), [24, 8], 1),
  ];
  return deforming(components, wave, (mover) => {
    const { vertices, layout } = strip(mover.gridAt(1));
    const outerEdge = layout.origin + 8 * layout.strides[1];
    expect(vertices[0][outerEdge]).toBeCloseTo(0, 12);
    expect(vertices[0][outerEdge + 24]).toBeCloseTo(1, 12);
    expect(vertices[0][outerEdge + 12]).toBeGreaterThan(0.52);
  });
});

test('holes are cut only now and then, and interpolation stays accurate in between', () =>
  deforming(disk(1), tumbling, (mover, space) => {
    const cuts = new Set();
    for (let step = 0; step <= 60; step++) {
      mover.moveTo(0.5 + step / 400);
      cuts.add(strip(space.grid).pose.walls[0].cutAt);
      expect(interpolationError(space.grid, ([x, y]) => Math.sin(x + y))).toBeLessThan(2e-3);
    }
    expect(cuts.size).toBeGreaterThan(3);
    expect(cuts.size).toBeLessThan(20);
  }));

test('a grid is made again to the bit from its packed poses', () =>
  deforming(disk(1), tumbling, (mover, space) => {
    for (const time of [0.5, 0.502, 0.504]) mover.moveTo(time);
    const poses = posesOf(space.grid);
    expect(poses[1].walls[0].cutAt).not.toEqual(poses[1].walls[0].displacement);
    const again = new Reassembly(space.grid.spec).inPoses(unpackPoses(packPoses(poses), poses));
    expect(again.exchanges).toEqual(space.grid.exchanges);
    expect(again.patches.map(({ mask }) => mask)).toEqual(space.grid.patches.map(({ mask }) => mask));
  }));

test('a Poisson problem converges at second order on a deformed grid', async () => {
  const [coarse, fine] = await Promise.all(
    [1, 2].map((j) =>
      deforming(disk(j), tumbling, (mover) => poissonError(mover.gridAt(1), DOMAIN, 'slope')),
    ),
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
});

test('metrics and multigrid follow the deformation', () =>
  deforming(disk(2), tumbling, (mover, space) => {
    const [unknown, rightSide] = [space.field(1), space.field(1)];
    const rules = new BoundaryRules(space, [
      { kind: 'value', faces: space.faces, value: (at) => [at.position[0]] },
    ]);
    const solver = new EllipticSolver(space, {
      node: 'n',
      rules,
      identity: 0,
      unknown: alone(unknown),
      rightSide: alone(rightSide),
      solver: { method: 'multigrid', tolerance: 1e-10 },
    });
    for (const time of [0.3, 0.31, 1]) {
      mover.moveTo(time);
      unknown.data.fill(0);
      solver.solve(1);
      const { offset, layout, vertices } = strip(space.grid);
      const point = layout.origin + 17 + 5 * layout.strides[1];
      expect(unknown.data[offset + point]).toBeCloseTo(vertices[0][point], 4);
      expect(solver.iterations).toBeLessThan(14);
    }
  }));

test('corrected rates reach the kernels', () =>
  deforming(chamber(), wave, (mover, space, wall) => {
    mover.moveTo(0.5);
    const fields = space.fields(3).components;
    const read = space.sweep(space.onFaces(wall.faces), (at) =>
      at.storeAll(fields, [at.gridVelocity[1], at.gridAcceleration[1], at.gridVelocityGradient[1][1]]),
    );
    const uniform = (value) => wall.drawn.map((values) => values.map(() => value));
    wall.updateRates(uniform(2), uniform(3));
    read();
    // A quarter of the way along, the chamber is 1.04 deep.
    for (const [n, expected] of [2, 3, 2 / 1.04].entries())
      expect(wall.gather(fields[n])[4]).toBeCloseTo(expected, 9);
  }));

test('a fold or a contact is reported with its time and place', async () => {
  const sagging = (x, y, t) => [x, y - t * Math.sin(Math.PI * x)];
  await expect(deforming(chamber(), sagging, (mover) => mover.moveTo(1.001))).rejects.toThrow(
    /At t = 1.001: Grid .chamber. folds .* as at \(0\.[45]\d*, 0\)\. Its wall has bent/,
  );
  const drifting = (x, y, t) => [x + t, y];
  await expect(deforming(disk(1), drifting, (mover) => mover.moveTo(1.45))).rejects.toThrow(
    /At t = 1.45: .*(runs into|too close).* at \([12]\.?\d*, .*stiffer/,
  );
});

test('a wall that passes through itself is reported, though no cell has folded', () => {
  const pinched = (x, y, t) => [x, y * (1 - t * Math.exp(-3 * x * x))];
  return deforming([component('ring', ring([0, 0], 1, 3, 'wall box'), [60, 6])], pinched, (mover) => {
    mover.moveTo(0.98);
    expect(() => mover.moveTo(1.02)).toThrow(/At t = 1.02: .*.ring. runs into itself at \(-?0\.\d+, -?0\.0/);
  });
});

test('two bodies of one interface are reported as they meet', () => {
  const body = (name, x) => component(name, ring([x, 0], 0.4, 0.7, 'wall -'), [40, 5], 1);
  const closing = (x, y, t) => [x - Math.sign(x) * t, y];
  return deforming([disk(1)[0], body('a', -0.9), body('b', 0.9)], closing, (mover) => {
    expect(() => mover.moveTo(0.48)).toThrow(/At t = 0.48: .*too close to another part of its interface/);
    expect(() => mover.moveTo(0.6)).toThrow(/At t = 0.6: .*.a. runs into the boundary .wall. of .b. at/);
  });
});

test('the two sides of a thin wall may have unequal spacings', () => {
  const above = component('above', box([0, 1], [1, 2], 'box box wall box'), [23, 8]);
  return deforming([...chamber(), above], wave, (mover) => expect(() => mover.moveTo(1)).not.toThrow());
});

test('grids that cannot follow a structure are refused', () => {
  expect(() => withInterface(gridSpec(disk(1)), 'skin', 'n')).toThrow(/no boundary .skin.*wall/);
  expect(() => withInterface(gridSpec(chamber('wall box box wall')), 'wall', 'n')).toThrow(
    /meet at a corner/,
  );
});

test('values cross between unequal spacings at fourth order, and over a seam', async () => {
  const runtime = new Runtime();
  const rim = (cells, roles, inner) =>
    new InterfacePoints(
      new Space(runtime, assemble([component('ring', ring([0, 0], inner, inner + 1, roles), [cells, 4])])),
      'wall',
    );
  const sample = ({ drawn: [xs, ys] }) => xs.map((x, n) => Math.sin(x + 0.5 * ys[n]));
  const to = rim(101, 'wall box', 2);
  const [coarse, fine] = [40, 80].map((cells) => {
    const from = rim(cells, 'box wall', 1);
    const transfer = new Transfer(from.chains, to.drawn);
    expect(transfer.gap.distance).toBeLessThan(1e-4);
    return farthest([transfer.apply(sample(from))], [sample(to)]);
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.7);
  expect(new Transfer(to.chains, rim(20, 'wall box', 2.5).drawn).gap.distance).toBeCloseTo(0.5, 5);
  await runtime.close();
});
