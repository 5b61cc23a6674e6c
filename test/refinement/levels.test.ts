import { expect, test, vi } from 'vitest';
import { forEachPoint } from '../../engine/field/region.ts';
import { surfaceAreas } from '../../engine/field/surface.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { shocked } from '../../host/verify/amp-rigid-compressible/ellipse.ts';
import { finalField } from '../../host/verify/fields.ts';
import { gasGraph } from '../../host/verify/gas-graph.ts';
import {
  boxInBox,
  component,
  overset,
  refined,
  squareInSquare,
  unitDisk,
  unitSquare,
} from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, runGraph, simulate } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { example } from '../physics/support.ts';
import { blast, forcedWave, PULSE, stripInSquare, withFrames } from './support.ts';

const QUADRATIC = 'x^2 + x*y - y^2/2 + 3*t*x - 2*t*y + t^2';
/** Follows the steep parts of the quadratic, which drift. */
const BY_SLOPE = { slopeWeight: 1, curvatureWeight: 0 };

test.each([
  ['two levels', refined(squareInSquare(16, 30), { ...BY_SLOPE, tolerance: 0.08, ratio: 2, levels: 2 }), {}],
  [
    'given slopes',
    refined(squareInSquare(16, 30), { ...BY_SLOPE, tolerance: 0.15 }),
    { condition: 'fixed-slope' },
  ],
  ['3D', refined(boxInBox(12), { ...BY_SLOPE, tolerance: 0.15, ratio: 2 }), {}],
  [
    'fourth order',
    refined(squareInSquare(24, 30), { ...BY_SLOPE, tolerance: 0.1, ratio: 2 }),
    { model: { order: 4, closure: 'extrapolation' } },
  ],
])('a quadratic wave stays exact while patches move over an overlap: %s', async (_, grid, options) => {
  const { measures, refinement } = await runGraph(forcedWave(grid, QUADRATIC, 0.4, options));
  expect(measures.u).toBeLessThan(1e-11);
  expect(refinement[0].mostPoints).toBeGreaterThan(refinement[0].meanPoints);
  expect(refinement[0].meanPatches).toBeGreaterThan(2);
});

const ring = (cells) => (graph) =>
  overset(graph, [
    component(graph, graph.add('geometry.annulus', { innerRadius: 0.5, outerRadius: 1, outer: 'wall' }), [
      4 * cells,
      cells,
    ]),
  ]);
const torus = (cells) =>
  unitSquare(cells, Object.fromEntries(['left', 'right', 'bottom', 'top'].map((side) => [side, 'periodic'])));

test.each([
  ['a ring', ring, [['fixed-slope', { boundaries: ['wall'] }]]],
  ['a square that repeats both ways', torus, []],
])('%s that is refined all over gives the values of the fine grid', (_, base, conditions) => {
  const valuesOn = (grid) => {
    const graph = scalarGraph({
      grid,
      model: ['wave', { order: 2 }],
      conditions: [...conditions, ['exact-solution', { value: 'sin(2*pi*x + t)*cos(2*pi*y)' }]],
      stepper: ['modified-equation', { endTime: 0.2, step: 'fixed', stepSize: 0.01, dissipation: 0 }],
    });
    return finalField(graph).map(({ position, value }) => [...position, value]);
  };
  const fine = valuesOn(base(24));
  const levels = valuesOn(refined(base(6), { tolerance: 1e-12 })).slice(-fine.length);
  const differences = fine.flatMap((point, n) => point.map((entry, m) => Math.abs(entry - levels[n][m])));
  expect(Math.max(...differences)).toBeLessThan(1e-11);
});

test('a pulse that crosses an overlap has the error of the fine grid, on a fraction of its points', async () => {
  const fine = await runGraph(forcedWave(unitDisk(0.02), PULSE, 1));
  const adaptive = await runGraph(
    forcedWave(refined(unitDisk(0.04), { tolerance: 2e-5, ratio: 2 }), PULSE, 1),
  );
  const coarse = await measureGraph(forcedWave(unitDisk(0.04), PULSE, 1));
  expect(adaptive.measures.u).toBeLessThan(1.3 * fine.measures.u);
  expect(coarse.u).toBeGreaterThan(3 * fine.measures.u);
  expect(adaptive.refinement[0].meanPoints).toBeLessThan(0.5 * fine.points);
});

const crossing = (parameters = {}, rest = {}) =>
  forcedWave(
    refined(stripInSquare(24), { tolerance: 1e-4, ratio: 2, levels: 2, ...parameters }),
    PULSE,
    0.3,
    rest,
  );

const drifting = (grid, scheme = 'explicit') =>
  forcedWave(grid, PULSE, 0.5, {
    kind: 'advection-diffusion',
    model: { diffusivity: 0.002, velocity: [0.7, 0.5] },
    stepper: ['adams', { endTime: 0.5, scheme }],
  });

test.each(['explicit', 'pc4'])(
  'a blob that drifts under the scheme %s has the error of the fine grid',
  async (scheme) => {
    const [fine, adaptive, coarse] = [
      stripInSquare(64),
      refined(stripInSquare(32), { tolerance: 2e-5, ratio: 2 }),
      stripInSquare(32),
    ];
    const errorOn = async (grid) => (await measureGraph(drifting(grid, scheme))).u;
    const least = await errorOn(fine);
    expect(await errorOn(adaptive)).toBeLessThan(1.2 * least);
    expect(await errorOn(coarse)).toBeGreaterThan(3 * least);
  },
);

test('a regrid compiles nothing, and the fringe finds its own level across the overlap', () => {
  const { stepper, models } = simulate(crossing());
  const [{ space }] = models;
  const compile = vi.spyOn(space.runtime, 'compile');
  const version = space.version;
  while (!stepper.finished) stepper.advance();
  expect(space.version).toBeGreaterThan(version + 5);
  expect(compile).not.toHaveBeenCalled();
  expect(space.links.fringe.sameLevel).toBeGreaterThan(0.5 * space.links.fringe.all);
});

test('integrals count each place once, and read the finest data', () => {
  const bump = 'exp(-200*((x-0.95)^2 + y^2))';
  const { space } = simulate(
    forcedWave(refined(unitDisk(0.1), { tolerance: 1e-5, ratio: 2, levels: 2 }), bump, 1),
  ).models[0];
  const plain = simulate(forcedWave(unitDisk(0.1), bump, 1)).models[0].space;
  const reference = simulate(forcedWave(unitDisk(0.025), bump, 1)).models[0].space;
  const [adaptive, coarse, fine] = [space, plain, reference].map((on) => {
    const { areas, update } = surfaceAreas(on, ['wall']);
    const volumes = on.volumeWeights();
    update();
    const sums = [0, 0, 0, 0];
    forEachPoint(on.used(), (index, patch) => {
      const [x, y] = on.positionOf(patch, index - patch.offset);
      const narrow = Math.exp(-800 * ((x - 0.97) ** 2 + y ** 2));
      const [volume, area] = [volumes.data[index], Math.hypot(areas[0].data[index], areas[1].data[index])];
      for (const [n, term] of [volume, area, volume * narrow, area * narrow].entries()) sums[n] += term;
    });
    return sums;
  });
  for (const n of [0, 1]) expect(adaptive[n]).toBeCloseTo(coarse[n], 11);
  for (const n of [2, 3]) {
    expect(Math.abs(adaptive[n] / fine[n] - 1)).toBeLessThan(0.03);
    expect(Math.abs(coarse[n] / fine[n] - 1)).toBeGreaterThan(0.15);
  }
});

test('probes and frames follow the finest level', async () => {
  const outputs = [
    ['probe', { field: 'u', position: [-0.39, -0.15] }, { final: 'peak' }],
    ['probe', { field: 'refinement_level', position: [-0.39, -0.15] }, { final: 'there' }],
    ['probe', { field: 'refinement_level', position: [0.8, 0.8] }, { final: 'far' }],
  ];
  const graph = withFrames(crossing({}, { outputs }));
  let [grid, frame] = [];
  const onEvent = (event) => {
    if (event.type === 'grid') grid = event.grid;
    if (event.type === 'frame') frame = event.frame;
  };
  const { peak, there, far, u } = await measureGraph(graph, { onEvent });
  expect(Math.abs(peak - 1)).toBeLessThan(0.03);
  expect([there, far].map((level) => Math.round(1e9 * level) / 1e9)).toEqual([2, 0]);
  expect(new Set(grid.patches.map(({ name }) => name)).size).toBe(6);
  const { values } = frame.domains[0].fields.find(({ name }) => name === 'u');
  let [next, worst] = [0, 0];
  for (const { vertices, mask } of grid.patches) {
    for (let n = 0; n < mask.length; n++, next++) {
      const exact = Math.exp(-60 * ((vertices[3 * n] + 0.39) ** 2 + (vertices[3 * n + 1] + 0.15) ** 2));
      if (mask[n] === 1) worst = Math.max(worst, Math.abs(values[next] - exact));
    }
  }
  expect(next).toBe(values.length);
  expect(worst).toBeLessThan(u + 1e-5);
});

const resting = shocked(1 / 14, { ratio: 2 });
const struck = {
  ...resting,
  conditions: resting.conditions.with(-1, ['shock', { mach: 2, position: [-0.6, 0] }]),
  stepper: { endTime: 0.2 },
};

test.each([
  ['a wave', crossing()],
  ['a drifting blob', drifting(refined(stripInSquare(24), { tolerance: 1e-4, ratio: 2 }))],
  ['a body that a shock drives', gasGraph(struck)],
  ['a burning gas', blast(refined(stripInSquare(24), { ratio: 2 }))],
])('%s goes on from a checkpoint to the same bits, on other threads', async (_, graph) => {
  const threads = new Runtime(2);
  const checkpoints = [];
  const onEvent = (event) => event.type === 'checkpoint' && checkpoints.push(event.checkpoint);
  const whole = simulate(graph, undefined, undefined, { onEvent });
  for (let step = 0; step < 10; step++) whole.stepper.advance();
  whole.checkpoint();
  const resumed = simulate(graph, undefined, threads, {
    onEvent,
    resume: { checkpoint: checkpoints[0], series: [] },
  });
  for (const { stepper, checkpoint } of [whole, resumed]) {
    while (!stepper.finished) stepper.advance();
    checkpoint();
  }
  await threads.close();
  const [middle, one, other] = checkpoints;
  const bytes = ({ fields }) => Buffer.concat(Object.values(fields).map(({ buffer }) => Buffer.from(buffer)));
  expect(one.scalars['refinement 0/boxes']).not.toEqual(middle.scalars['refinement 0/boxes']);
  expect(other.scalars).toEqual(one.scalars);
  expect(bytes(other).equals(bytes(one))).toBe(true);

  middle.scalars['refinement 0/boxes'][4] = 1e6;
  expect(() => simulate(graph, undefined, undefined, { resume: { checkpoint: middle, series: [] } })).toThrow(
    /does not fit/,
  );
});

test('levels that would not fit in memory keep the roughest places, with one warning', async () => {
  const outputs = [['probe', { field: 'refinement_level', position: [-0.39, -0.15] }, { final: 'level' }]];
  const greedy = { tolerance: 1e-12 };
  const free = simulate(crossing(greedy));
  const capped = await runGraph(crossing({ ...greedy, memory: 0.001 }, { outputs }));
  const warnings = capped.diagnostics.filter(({ parameter }) => parameter === 'memory');
  expect([capped.status, warnings.length, free.warnings]).toEqual(['completed', 1, []]);
  const allowed = Number(warnings[0].message.match(/the ([\d,]+) points/)[1].replace(',', ''));
  expect(capped.refinement[0].mostPoints).toBeLessThan(allowed);
  expect(free.refiners[0].summary.mostPoints).toBeGreaterThan(2 * allowed);
  expect(capped.measures.level).toBeCloseTo(2);
});

test('memory follows the refined area', () => {
  const grid = refined(unitSquare(40), { levels: 4, tolerance: 1e-4, ratio: 4 });
  const { space } = simulate(forcedWave(grid, 'sqrt(sqrt((x-0.5)^2 + (y-0.5)^2 + 1e-12))', 1e-4)).models[0];
  expect(space.levels.at(-1).shape.used.size).toBeGreaterThan(0);
  expect(space.runtime.heap.bytes).toBeLessThan(0.01 * 8 * (40 * 4 ** 4) ** 2);
});

test('what cannot be refined is refused with the reason', async () => {
  const grid = refined(unitSquare(10));
  const wave = (rest, on = grid) => complaintOf(forcedWave(on, 'x', 0.1, rest));
  expect(await wave({ stepper: ['implicit-wave', {}] })).toMatch(/only explicit steps/);
  expect(await complaintOf(drifting(grid, 'semi-implicit'))).toMatch(/Choose an explicit scheme/);
  expect(await wave({ model: { order: 4 } })).toMatch(/closure.*Choose extrapolation/s);
  expect(await wave({}, refined(grid))).toMatch(/refined already/);
  expect(await wave({}, refined(unitSquare(10), { ratio: 3 }))).toMatch(/2 or 4/);
  expect(await wave({}, refined(unitSquare(10), { fields: 'u, density' }))).toMatch(/no field .density/);
  expect(await wave({}, refined(boxInBox(12), { levels: 6 }))).toMatch(/fewer levels/);

  const flow = example('heated-cylinder');
  const wire = flow.wires.find(({ to }) => to.node === 'flow' && to.port === 'grid');
  flow.nodes.push({
    id: 'levels',
    type: 'grid.refinement',
    version: 1,
    parameters: {},
    position: flow.nodes[0].position,
  });
  flow.wires.push({ from: wire.from, to: { node: 'levels', port: 'grid' } });
  const shared = wire.from.node;
  for (const other of flow.wires)
    if (other.from.node === shared && other.to.node !== 'levels')
      other.from = { node: 'levels', port: 'grid' };
  expect(await complaintOf(flow)).toMatch(/solves for its pressure/);
});
