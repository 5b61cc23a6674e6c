import { expect, test } from 'vitest';
import { approachesToSolid } from '../../engine/coupling/rigid/solid-contacts.ts';
import { parseExpression } from '../../engine/expression/parse.ts';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import {
  box,
  component,
  overset,
  rectangle,
  refined,
  sides,
  squareInSquare,
  unitSquare,
} from '../../host/verify/grids.ts';
import { cavityGraph } from '../../host/verify/ins-ader/cavity.ts';
import { finalError } from '../../host/verify/ins-ader/rotating-square.ts';
import { complaintOf, measureGraph, runGraph, simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { example, findings, withParameters } from './support.ts';

const WALL = ['physics.wall', {}];

/** `measures` lists outputs, each with the name of its final value and perhaps a port. */
function aderGraph({ grid, conditions = [WALL], model = {}, endTime = 1, measures = [] }) {
  const graph = new GraphBuilder(catalogue);
  const inputs = {
    grid: grid(graph),
    conditions: conditions.map(([type, values]) => graph.add(type, values)),
  };
  const flow = graph.add('physics.ader-flow', model, { inputs });
  const solution = graph.add('stepper.one-step', { endTime }, { inputs: { model: flow } });
  for (const [final, type, values] of measures)
    graph.add(
      'output.statistics',
      { final },
      { inputs: { series: graph.add(type, values, { inputs: { solution } }) } },
    );
  return graph.build();
}

test('a manufactured flow converges at second order, round a sheared ring that moves with its wall', {
  timeout: 400_000,
}, async () => {
  const errorsOn = (cells) => {
    const grid = (graph) => {
      const ring = graph.add('geometry.formula-mapping', {
        x: '(0.25 + 0.45*r2)*cos(2*pi*r1 + 0.4*r2)',
        y: '(0.2 + 0.45*r2)*sin(2*pi*r1 + 0.4*r2)',
        firstStart: 'periodic',
        firstEnd: 'periodic',
        secondStart: 'wall',
        secondEnd: 'overlap',
      });
      const turning = graph.add(
        'grid.rotation',
        { rate: 40, centre: [0.1, 0] },
        { inputs: { grids: component(graph, ring, [2 * cells, cells / 3], 1) } },
      );
      return overset(graph, [component(graph, rectangle(graph, [-1, -1], [1, 1]), [cells, cells]), turning]);
    };
    const [u, p] = ['sin(2*x)*cos(2*y)*cos(2*t)', 'cos(x)*sin(2*y)*(1 + t)'];
    const exact = [
      'physics.manufactured-flow',
      { velocity: [u, '-cos(2*x)*sin(2*y)*cos(2*t)'], pressure: p },
    ];
    const run = simulate(
      aderGraph({ grid, conditions: [WALL, exact], model: { density: 2 }, endTime: 0.15 }),
    );
    return [finalError(run, 'u', u, 'l2'), finalError(run, 'p', p, 'l2')];
  };
  const [coarse, fine] = [errorsOn(24), errorsOn(48)];
  expect(fine[0]).toBeLessThan(2e-4);
  expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(1.8);
  expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(1.5);
});

test.each([
  ['much finer', 16, 22, [2]],
  ['much coarser', 48, 7, [2]],
  ['overlapping each other', 24, 13, [2.6, 3.8]],
])('vortices outlast turning patches that are %s', (_, cells, across, centres) => {
  const periodic = { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' };
  const grid = (graph) =>
    overset(graph, [
      component(graph, rectangle(graph, [0, 0], ['2*pi', '2*pi'], periodic), [cells, cells]),
      ...centres.map((c, n) => {
        const patch = rectangle(graph, [c - 1.3, c - 1.3], [c + 1.3, c + 1.3], sides('overlap'));
        const grids = component(graph, patch, [across, across], n + 1);
        return graph.add('grid.rotation', { rate: 30, centre: [c, c] }, { inputs: { grids } });
      }),
    ]);
  const velocity = ['sin(x)*cos(y)', '-cos(x)*sin(y)'];
  const conditions = [['physics.initial-flow', { velocity }]];
  const run = simulate(aderGraph({ grid, conditions, model: { viscosity: 1e-6 }, endTime: 0.6 }));
  expect(finalError(run, 'u', velocity[0], 'maximum')).toBeLessThan(0.02);
});

test('a channel of two grids that share its walls has the pressure drop and the drag of Poiseuille flow', async () => {
  const grid = (graph) =>
    overset(graph, [
      component(graph, rectangle(graph, [0, 0], [1.4, 1], { left: 'inlet', right: 'overlap' }), [14, 10]),
      component(graph, rectangle(graph, [0.7, 0], [2, 1], { left: 'overlap', right: 'outlet' }), [17, 13], 1),
    ]);
  const velocity = ['4*y*(1 - y)', 0];
  const { inlet, drag } = await measureGraph(
    aderGraph({
      grid,
      conditions: [WALL, ['physics.inflow', { velocity }], ['physics.outflow', { pressure: 3 }]],
      model: { viscosity: 0.1, density: 2 },
      endTime: 2,
      measures: [
        ['inlet', 'output.probe', { field: 'p', position: [0, 0.5] }],
        ['drag', 'output.force', { coefficients: false }],
      ],
    }),
  );
  // dp/dx = -8 rho nu, over a length of 2.
  expect(inlet).toBeCloseTo(3 + 3.2, 3);
  expect(drag).toBeCloseTo(3.2, 3);
});

test('a body force drives Poiseuille flow between a slip wall and a penalised solid', async () => {
  const faces = { left: 'periodic', right: 'periodic' };
  const grid = (graph) =>
    overset(graph, [component(graph, rectangle(graph, [0, -0.2], [0.6, 1], faces), [3, 24])]);
  const { top, within } = await measureGraph(
    aderGraph({
      grid,
      conditions: [['physics.slip', { boundaries: ['wall'] }]],
      model: { viscosity: 0.5, bodyForce: [1, -5], penalised: true },
      endTime: 3.5,
      measures: [
        ['top', 'output.probe', { position: [0.05, 1] }],
        ['within', 'output.probe', { field: 'speed', position: [0.05, -0.1] }],
      ],
    }),
  );
  // The speed at the top is the square of the depth, and the solid's surface acts up to a cell within it.
  expect(top).toBeGreaterThan(1);
  expect(top).toBeLessThan(1.05 ** 2);
  expect(within).toBeLessThan(1e-3);
});

test('a foreground that coincides with the background leaves a cavity as it was', () => {
  const [two, one] = [true, false].map((hasForeground) => {
    const graph = withParameters(cavityGraph(24, hasForeground), 'flow', { viscosity: 0.01 });
    const { stepper, models } = simulate(withParameters(graph, 'stepper', { endTime: 1 }));
    while (!stepper.finished) stepper.advance();
    const [{ mesh, velocity }] = models;
    return velocity[0].block[mesh.blocks[0].index(6, 18)];
  });
  expect(Math.abs(one)).toBeGreaterThan(0.02);
  expect(Math.abs(two / one - 1)).toBeLessThan(0.005);
});

/** A disc of radius 0.25 in a drum of radius 1, pushed from rest by a unit force. */
function discInDrum(density, coupling) {
  const graph = new GraphBuilder(catalogue);
  const ring = (values, cells, priority) =>
    component(graph, graph.add('geometry.annulus', values), cells, priority);
  const body = graph.add(
    'physics.rigid-body',
    { boundaries: ['disc'], density, force: [1, 0], gravity: [0, 0] },
    { inputs: { grids: ring({ innerRadius: 0.25, outerRadius: 0.55, inner: 'disc' }, [44, 7], 2) } },
  );
  const grid = overset(graph, [
    component(graph, rectangle(graph, [-1, -1], [1, 1], sides('overlap')), [36, 36]),
    ring({ innerRadius: 0.7, outerRadius: 1, inner: 'overlap', outer: 'wall' }, [90, 6], 1),
    { node: body, port: 'grid' },
  ]);
  const conditions = graph.add('physics.wall', { boundaries: ['wall', 'disc'] });
  const fluid = graph.add('physics.ader-flow', { viscosity: 1e-4 }, { inputs: { grid, conditions } });
  const bodies = { node: body, port: 'body' };
  const model = graph.add('coupler.rigid-bodies', { coupling }, { inputs: { fluid, bodies } });
  const solution = graph.add('stepper.one-step', { endTime: 0.1, largestStep: 0.004 }, { inputs: { model } });
  const series = graph.add('output.body', { quantity: 'velocity' }, { inputs: { solution, body: bodies } });
  graph.add('output.statistics', { final: 'speed' }, { inputs: { series } });
  return graph.build();
}

test.each([
  [0, 'amp'],
  [5, 'traditional'],
])('a disc of density %d carries its added mass under the %s coupling', async (density, coupling) => {
  const inertia = Math.PI * 0.25 ** 2 * (density + (1 + 0.25 ** 2) / (1 - 0.25 ** 2));
  const { speed } = await measureGraph(discInDrum(density, coupling));
  expect(Math.abs((speed * inertia) / 0.1 - 1)).toBeLessThan(0.05);
});

test('a light disc is not advised to take the sub-iterations that the scheme refuses', () => {
  const [{ message }] = findings(discInDrum(0.5, 'traditional'));
  expect(message).toMatch(/is light .* added-mass coupling/);
  expect(message).not.toMatch(/sub-iterations/);
});

test('a disk finds a slanted solid, and both sides of a corner', () => {
  const find = (solid) => approachesToSolid(parseExpression(solid), 0, [0, 0, 0], 0.9, 0.2);
  const [{ normal, gap }, ...others] = find('0.6*x + 0.8*y > 1');
  expect(others).toEqual([]);
  for (const [value, exact] of [
    [normal[0], -0.6],
    [normal[1], -0.8],
    [gap, 0.1],
  ])
    expect(value).toBeCloseTo(exact, 6);
  expect(find('max(x, y) > 1')).toHaveLength(2);
  expect(find('y > 2')).toEqual([]);
});

const LOW_DROP = { height: 0.25, endTime: 0.07, resolution: 0.7 };

test('falling-disc lands on its penalised floor, and goes on from a checkpoint', async () => {
  const [series, graph] = [[], example('falling-disc')];
  let checkpoint;
  const onEvent = (event) => {
    if (event.type === 'series' && !checkpoint) series.push(event.samples);
    if (event.type === 'checkpoint') checkpoint ??= event.checkpoint;
  };
  const run = simulate(graph, LOW_DROP, undefined, { onEvent });
  while (run.clock.time.value < 0.035) run.stepper.advance();
  run.checkpoint();
  while (!run.stepper.finished) run.stepper.advance();
  const height = run.models[0].bodies[0].memory.travel[1];
  const { measures } = await runGraph(graph, { overrides: LOW_DROP, resume: { checkpoint, series } });
  expect(height).toBeCloseTo(0.125, 2);
  expect(measures.finalHeight).toBeCloseTo(height, 5);
  // Without viscosity or the floor it would reach sqrt(2 * 196 * 0.125) = 7.
  expect(measures.fallVelocity).toBeLessThan(-4);
  expect(measures.fallVelocity).toBeGreaterThan(-7);
});

test('taylor-vortex-ader converges at second order, away from its defaults', async () => {
  const overrides = { driftX: -1.5, angle: 45, viscosity: 0.01, endTime: 1 };
  const [coarse, fine] = [
    await measureGraph(example('taylor-vortex-ader'), { overrides: { ...overrides, resolution: 0.5 } }),
    await measureGraph(example('taylor-vortex-ader'), { overrides }),
  ];
  expect(fine.u).toBeCloseTo(-1.5 - Math.exp(-0.02) * Math.cos(2.5 + 1.5) * Math.sin(3.5 - 0.5), 3);
  expect(coarse.error / fine.error).toBeGreaterThan(3.5);
});

const MANUFACTURED = ['physics.manufactured-flow', {}];

test('an exact pressure on a wall, which only the split-step scheme reads, is warned of', () => {
  const conditions = [WALL, ['physics.manufactured-flow', { pressureOn: 'wall' }]];
  expect(findings(aderGraph({ grid: unitSquare(8), conditions }))).toContainEqual(
    expect.objectContaining({ severity: 'warning', parameter: 'pressureOn' }),
  );
});

test.each([
  ['a 3D grid', { grid: box(4) }, /is for 2D grids/],
  ['refinement', { grid: refined(unitSquare(8)) }, /cannot be refined/],
  ['bridged gaps', { grid: squareInSquare(12, 20, { narrowGaps: 'bridge' }) }, /bridged gap/],
  ['a thin grid', { grid: unitSquare(2) }, /too few cells/],
  [
    'a manufactured flow that slips',
    { grid: unitSquare(8), conditions: [['physics.slip', { boundaries: ['wall'] }], MANUFACTURED] },
    /velocity given on every boundary/,
  ],
])('%s is refused before the run', (_, problem, message) => {
  expect(findings(aderGraph(problem))[0].message).toMatch(message);
});

test.each([
  ['an inflow with no way out', ['physics.inflow', {}], /bring in a net flow of 1,/],
  [
    'data that are not finite',
    ['physics.inflow', { velocity: [0, 'log(y - 2)'] }],
    /cannot start|not.* finite/,
  ],
])('%s stops the run at its start', async (_, condition, message) => {
  const graph = aderGraph({ grid: unitSquare(8, { left: 'inlet' }), conditions: [WALL, condition] });
  expect(await complaintOf(graph)).toMatch(message);
});
