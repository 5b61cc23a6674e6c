import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { component, overset, rectangle, unitSquare } from '../../host/verify/grids.ts';
import { NARROW, sheddingGraph } from '../../host/verify/ins-staggered-fractional-step/cylinder.ts';
import { FIXED_OVERLAP, TABLE, taylorGraph } from '../../host/verify/ins-staggered-fractional-step/taylor.ts';
import { complaintOf, measureGraph } from '../../host/verify/run-graph.ts';
import { StaggeredRun } from '../../host/verify/staggered-run.ts';
import { catalogue } from '../../nodes/index.ts';
import { example, findings, resumedRun } from './support.ts';

/** `outputs` are node types with their parameters and the port whose final value is measured under that name. */
function flowGraph(grid, conditions, model = {}, endTime = 0.2, outputs = {}) {
  const graph = new GraphBuilder(catalogue);
  const inputs = {
    grid: grid(graph),
    conditions: conditions.map(([type, parameters]) => graph.add(`physics.${type}`, parameters)),
  };
  const flow = graph.add('physics.staggered-flow', model, { inputs });
  const solution = graph.add('stepper.one-step', { endTime, largestStep: 0.02 }, { inputs: { model: flow } });
  for (const [final, [type, parameters, port = 'value']] of Object.entries(outputs)) {
    const node = graph.add(`output.${type}`, parameters, { inputs: { solution } });
    graph.add('output.statistics', { final }, { inputs: { series: { node, port } } });
  }
  return graph.build();
}

/** A ring that is stretched, mirrored and off centre, in a square that is stretched too. */
const ringInSquare = (refinement) => (graph) => {
  const stretched = (mapping, parameters) =>
    graph.add('geometry.stretch', parameters, { inputs: { mapping } });
  const square = stretched(rectangle(graph, [-2, -2], [2, 2]), { ratio: 1.3 });
  const ring = stretched(graph.add('geometry.annulus', { outerRadius: 1.4 }), { ratio: 2 });
  const placed = graph.add(
    'geometry.transform',
    { angle: 20, scale: [-1, 1], shift: [0.1, 0] },
    { inputs: { mapping: ring } },
  );
  const cells = (...counts) => counts.map((count) => count * refinement);
  return overset(
    graph,
    [component(graph, square, cells(32, 32)), component(graph, placed, cells(48, 10), 1)],
    { overlap: 'fixed', overlapWidth: 0.5 },
  );
};

describe('the staggered fractional step', () => {
  test.each(['explicit', 'radial', 'implicit'])(
    'is of second order in every field, with %s viscosity on a ring',
    async (rings) => {
      const errors = Object.fromEntries(
        ['u', 'p', 'vorticity'].map((field) => [field, ['error', { field, norm: 'l2' }]]),
      );
      const model = {
        viscosity: 0.1,
        density: 2,
        rings,
        background: rings === 'implicit' ? rings : 'explicit',
      };
      const run = (refinement) =>
        measureGraph(
          flowGraph(ringInSquare(refinement), [['wall'], ['manufactured-flow']], model, 0.2, errors),
        );
      const [coarse, fine] = [await run(1), await run(2)];
      expect(fine.u).toBeLessThan(1e-3);
      expect(coarse.u / fine.u).toBeGreaterThan(3.3);
      expect(coarse.p / fine.p).toBeGreaterThan(2.5);
      expect(coarse.vorticity / fine.vorticity).toBeGreaterThan(2.5);
    },
  );

  test('gives the torque of Couette flow', async () => {
    const ring = (graph) =>
      overset(graph, [
        component(graph, graph.add('geometry.annulus', { outerRadius: 1, outer: 'rim' }), [24, 24]),
      ]);
    const conditions = [
      ['wall', { velocity: ['-y', 'x'] }],
      ['wall', { boundaries: ['rim'] }],
    ];
    const outputs = { torque: ['force', { coefficients: false }, 'torque'] };
    const { torque } = await measureGraph(
      flowGraph(ring, conditions, { viscosity: 1, density: 3, rings: 'implicit' }, 0.6, outputs),
    );
    expect(torque / ((-4 * Math.PI * 3 * 0.25) / 0.75)).toBeCloseTo(1, 2);
  });

  test('leaves a constant divergence on each grid, and none with the flux correction', () => {
    const divergences = (correctsFluxes) => {
      const run = new StaggeredRun(
        taylorGraph(TABLE[1], 24, FIXED_OVERLAP, { stepSize: 0.01, endTime: 0.05 }, { correctsFluxes }),
      ).finish();
      return [0, 1].flatMap((patch) => run.divergenceRange(patch)).map(Math.abs);
    };
    expect(Math.min(...divergences(false))).toBeGreaterThan(1e-7);
    expect(Math.max(...divergences(true))).toBeLessThan(1e-12);
  });

  test('has a pressure of second order in time with the second set of coefficients', () => {
    const change = (one, other) => Math.hypot(...one.map((value, n) => value - other[n]));
    const rateOf = (pressureOrder) => {
      const [coarse, middle, fine] = [10, 20, 40].map((steps) => {
        const stepper = { stepSize: 0.4 / steps, endTime: 0.4 };
        const graph = taylorGraph(TABLE[1], 24, FIXED_OVERLAP, stepper, { viscosity: 0.1, pressureOrder });
        return new StaggeredRun(graph).finish().flow.pressure.data;
      });
      return Math.log2(change(coarse, middle) / change(middle, fine));
    };
    expect(rateOf('first')).toBeLessThan(1.3);
    expect(rateOf('second')).toBeGreaterThan(1.7);
  });

  test('carries out all that flows in, and resumes from a checkpoint to the bit', async () => {
    const graph = sheddingGraph({ ...NARROW, upper: [5, 3.5], cells: [50, 46], ringCells: [40, 10] }, 3);
    const { flow } = new StaggeredRun(graph).finish();
    expect(Math.abs(flow.boundaries.inflow()[0])).toBeLessThan(1e-12);
    const { whole, resumed } = await resumedRun(graph);
    expect(resumed).toEqual(whole);
  });

  test('follows the drifting vortices of its example, away from the defaults', async () => {
    const overrides = {
      viscosity: 0.3,
      driftX: -1.5,
      angle: 50,
      endTime: 0.5,
      probeX: 3,
      probeY: 2,
      resolution: 0.5,
    };
    const { u, error } = await measureGraph(example('taylor-vortex-staggered'), { overrides });
    expect(u).toBeCloseTo(-1.5 - Math.exp(-0.3) * Math.cos(3.75) * Math.sin(1.75), 2);
    expect(error).toBeLessThan(5e-3);
  });

  test('takes the place of the vertex model in a graph, and warns of the minimum overlap', () => {
    const graph = example('vortex-street');
    const model = graph.nodes.find(({ type }) => type === 'physics.incompressible-flow');
    Object.assign(model, { type: 'physics.staggered-flow', parameters: { viscosity: 0.01 } });
    expect(findings(graph)).toContainEqual(
      expect.objectContaining({ parameter: 'overlap', message: expect.stringContaining('minimum') }),
    );
    expect(findings(graph).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  const moving = (graph) => {
    const grids = component(graph, graph.add('geometry.annulus'), [32, 8]);
    return overset(graph, [
      component(graph, rectangle(graph, [-2, -2], [2, 2]), [32, 32]),
      graph.add('grid.rotation', {}, { inputs: { grids } }),
    ]);
  };
  const flattened = (graph) => {
    const mapping = graph.add('geometry.annulus', { outer: 'wall' });
    return overset(graph, [
      component(graph, graph.add('geometry.transform', { scale: [2, 1] }, { inputs: { mapping } }), [32, 8]),
    ]);
  };
  const sharedWall = (graph) =>
    overset(graph, [
      component(graph, rectangle(graph, [0, 0], [1.5, 1], { right: 'overlap' }), [15, 10]),
      component(graph, rectangle(graph, [1, 0], [2, 1], { left: 'overlap' }), [10, 10]),
    ]);

  test.each([
    ['a moving grid', flowGraph(moving, [['wall']]), /moves.*“Incompressible flow”/],
    ['a grid that is not orthogonal', flowGraph(flattened, [['wall']]), /orthogonal.*“Incompressible flow”/],
    ['a shared wall', flowGraph(sharedWall, [['wall']]), /whole on one grid.*“Incompressible flow”/],
    [
      'a pressure opening',
      flowGraph(unitSquare(8, { left: 'inlet' }), [['wall'], ['opening']]),
      /pressure cannot drive/,
    ],
    [
      'inflow with no way out',
      flowGraph(unitSquare(8, { left: 'inlet' }), [['wall'], ['inflow']]),
      /net flow of 1/,
    ],
    [
      'a start that is not finite',
      flowGraph(unitSquare(8), [['wall'], ['initial-flow', { velocity: ['sqrt(-x)', 0] }]]),
      /cannot start/,
    ],
  ])('refuses %s', async (_, graph, message) => {
    expect(await complaintOf(graph)).toMatch(message);
  });
});
