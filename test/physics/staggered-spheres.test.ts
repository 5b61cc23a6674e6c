import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { summariseGrid } from '../../engine/grid/summary.ts';
import { component, overset } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { StaggeredRun } from '../../host/verify/staggered-run.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { example, findings, resumedRun } from './support.ts';

const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'];

/** A sphere of unit diameter in a cube of side 3.2, with about seven cells a diameter for each unit of refinement. */
function sphereGraph({
  refinement = 1,
  sides = 'periodic',
  shell = {},
  motion,
  body,
  conditions = [],
  model = {},
  type = 'staggered-spheres',
  endTime = 0.05,
  stepSize = 0.001,
  errors = [],
} = {}) {
  const graph = new GraphBuilder(catalogue);
  const cells = (...counts) => counts.map((count) => count * refinement);
  const box = graph.add('geometry.box', {
    lower: [-1.6, -1.6, -1.6],
    upper: [1.6, 1.6, 1.6],
    ...Object.fromEntries(SIDES.map((side) => [side, sides])),
  });
  let grids = component(
    graph,
    graph.add('geometry.sphere', { cover: 'polar', outerRadius: 1.2, ...shell }),
    cells(20, 10, 5),
  );
  if (motion) grids = graph.add('grid.translation', { velocity: motion }, { inputs: { grids } });
  if (body) grids = graph.add('physics.rigid-body', body, { inputs: { grids } });
  const inputs = {
    grid: overset(graph, [component(graph, box, cells(23, 23, 23)), grids], {
      overlap: 'fixed',
      overlapWidth: 0.41,
    }),
    conditions: [['wall'], ...conditions].map(([kind, parameters]) =>
      graph.add(`physics.${kind}`, parameters),
    ),
  };
  const fluid = graph.add(`physics.${type}`, { viscosity: 1, ...model }, { inputs });
  const bodies = { node: grids, port: 'body' };
  const system = body ? graph.add('coupler.rigid-bodies', {}, { inputs: { fluid, bodies } }) : fluid;
  const solution = graph.add('stepper.adams', stepSize ? { endTime, step: 'fixed', stepSize } : { endTime }, {
    inputs: { model: system },
  });
  const measure = (final, node, port = 'value') =>
    graph.add('output.statistics', { final }, { inputs: { series: { node, port } } });
  const totals = graph.add('output.sphere-totals', {}, { inputs: { solution } });
  for (const port of ['total', 'pressure', 'viscous', 'driving', 'meanVelocity']) measure(port, totals, port);
  measure('drag', graph.add('output.force', { coefficients: false }, { inputs: { solution } }), 'drag');
  if (body) measure('velocity', graph.add('output.body', {}, { inputs: { solution, body: bodies } }), 'x');
  for (const field of errors) measure(field, graph.add('output.error', { field }, { inputs: { solution } }));
  graph.add('output.frames', { count: 3 }, { inputs: { solution } });
  return graph.build();
}

describe('the staggered scheme for spheres', () => {
  test('converges to a manufactured flow round a moving sphere, poles and walls included', async () => {
    const velocity = ['sin(y + z + t)', 'cos(x - z)', 'sin(x + 0.5*y)'];
    const run = (refinement) =>
      measureGraph(
        sphereGraph({
          refinement,
          sides: 'wall',
          motion: [1, -0.5, 0.7],
          conditions: [['manufactured-flow', { velocity, pressure: 'x*cos(z)' }]],
          model: { viscosity: 0.2 },
          endTime: 0.02,
          stepSize: 0.004 / refinement ** 2,
          errors: ['u', 'w', 'vorticity'],
        }),
      );
    const [coarse, fine] = [await run(1), await run(2)];
    for (const field of ['u', 'w']) {
      expect(fine[field]).toBeLessThan(0.03);
      expect(coarse[field] / fine[field]).toBeGreaterThan(3);
    }
    expect(fine.vorticity).toBeLessThan(0.3);
  });

  test('holds the flow rate, and gives the same drag in a frame in which the sphere crosses the box', async () => {
    const run = (speed) =>
      measureGraph(
        sphereGraph({
          motion: speed === 0 ? undefined : [speed, 0, 0],
          conditions: [['initial-flow', { velocity: [10 + speed, 0, 0] }]],
          model: { flowRate: 'x', meanVelocity: 10 + speed },
          endTime: 0.2,
          // An automatic step is cut short at the end, which must not show in the forces.
          stepSize: speed === 0 ? 0 : 0.001,
        }),
      );
    const [still, moving] = [await run(0), await run(-10)];
    expect(still.meanVelocity).toBeCloseTo(10, 1);
    expect(moving.total / still.total).toBeCloseTo(1, 1);
    expect(still.drag).toBeCloseTo(still.pressure + still.viscous, 9);
    // The mean pressure gradient acts on the solid and the fluid by their volumes.
    expect(still.driving / still.total / (Math.PI / 6 / 3.2 ** 3)).toBeCloseTo(1, 1);
  });

  test('resumes a free, spinning sphere to the bit, beyond a periodic face and on any number of threads', async () => {
    const graph = sphereGraph({
      shell: { centre: [1.59, 0, 0] },
      body: { density: 2, velocity: [8, 1, 0], spin: [1, 2, 3] },
      endTime: 0.015,
    });
    const { whole, resumed } = await resumedRun(graph);
    expect(resumed).toEqual(whole);
    expect(await measureGraph(graph, { threads: 2 })).toEqual(whole[1]);
  });

  test('turns a sphere back from a wall, and says so', async () => {
    const { measures, diagnostics } = await runGraph(
      sphereGraph({ sides: 'wall', body: { density: 1000, velocity: [20, 0, 0] }, endTime: 0.02 }),
    );
    expect(measures.velocity / -20).toBeCloseTo(1, 1);
    expect(diagnostics.map(({ message }) => message)).toContainEqual(expect.stringContaining('rebounded'));
  });

  test('puts one grid with poles in the place of a band and caps, and counts the overlap once', () => {
    const { grid } = compile(sphereGraph({ shell: { cover: 'band-and-caps' } })).plan.system.models[0];
    expect(grid.components.map(({ cells }) => cells)).toEqual([
      [23, 23, 23],
      [20, 10, 5],
    ]);
    expect(summariseGrid(assembleOversetGrid(grid)).volume).toBeCloseTo(3.2 ** 3 - Math.PI / 6, 1);
  });

  test('needs few iterations for its pressure', () => {
    const run = new StaggeredRun(sphereGraph({ motion: [3, 1, 0], endTime: 0.01 })).finish();
    expect(run.flow.scheme().projection.iterations / run.simulation.stepper.steps).toBeLessThan(5);
  });

  test('slows the sphere of its example by added mass and memory', async () => {
    const { velocity } = await measureGraph(example('kicked-sphere'), {
      overrides: { densityRatio: 1000, endTime: 0.1, resolution: 0.6 },
    });
    expect((1 - velocity) / 0.005489).toBeCloseTo(1, 1);
  });

  test('lets the sphere in the channel start to sink under its weight, less buoyancy, against its added mass', async () => {
    const overrides = { densityRatio: 6, endTime: 0.004, resolution: 0.75 };
    const { velocity, spin } = await measureGraph(example('sphere-in-channel'), { overrides });
    const withoutFriction = (0.004 * 1.1036 * 50 ** 2 * 5) / 6.5;
    expect((56.25 - velocity) / withoutFriction).toBeGreaterThan(0.85);
    expect((56.25 - velocity) / withoutFriction).toBeLessThan(1);
    expect(spin).toBeCloseTo(1.875, 0);
  });

  test('refuses a light sphere in its example, and names the model that takes it', () => {
    expect(findings(example('kicked-sphere'), { densityRatio: 0.4 })[0].message).toMatch(
      /0\.4 times the density.*“Incompressible flow”/,
    );
  });

  test.each([
    ['a thin shell', { shell: { outerRadius: 0.9 } }, /too thin.*“Incompressible flow”/],
    [
      'a shell near a wall',
      { sides: 'wall', shell: { centre: [0.3, 0, 0] } },
      /0\.8 from a wall.*“Incompressible flow”/,
    ],
    ['a shell near its image', { shell: { outerRadius: 1.6 } }, /own periodic image/],
    ['a sphere outside the box', { shell: { centre: [4, 0, 0] } }, /outside the box/],
    ['a hollow sphere', { shell: { outer: 'wall' } }, /not a spherical shell with a wall inside/],
    ['an outflow', { sides: 'outlet', conditions: [['outflow']] }, /no outflow/],
    ['a flow rate between walls', { sides: 'wall', model: { flowRate: 'y' } }, /not periodic along y/],
    ['poles under the vertex model', { type: 'incompressible-flow' }, /only “Staggered spheres”/],
    ['a 3D grid under the fractional step', { type: 'staggered-flow' }, /2D grids.*“Staggered spheres”/],
    ['a driven sphere that nears a wall', { sides: 'wall', motion: [30, 0, 0] }, /At t = .*from a wall/],
    ['a leap', { motion: [100, 0, 0] }, /would cross more than/],
  ])('refuses %s', async (_, changes, message) => {
    expect(await complaintOf(sphereGraph(changes))).toMatch(message);
  });
});
