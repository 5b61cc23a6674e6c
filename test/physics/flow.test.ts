import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { box, unitSquare } from '../../host/verify/grids.ts';
import { POLYNOMIAL, POLYNOMIAL_3D, TRIGONOMETRIC } from '../../host/verify/ins-split-step/solutions.ts';
import { addManufacturedFlow, manufacturedFlowGraph } from '../../host/verify/manufactured-flow.ts';
import { addErrorMeasure } from '../../host/verify/parts.ts';
import { complaintOf, measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { cylinderInBox, example, orderOf, withParameters } from './support.ts';

const OPEN_FACES = { left: 'inlet', right: 'outlet', bottom: 'side', top: 'side' };
const OPEN = {
  'physics.inflow': {},
  'physics.outflow': { mixing: 0.5 },
  'physics.slip': { boundaries: ['side'] },
};
const worst = (measures) => Math.max(...Object.values(measures));

function channel({ faces = {}, conditions, flow = {}, stepper, outputs = [], cells = 16 }) {
  const graph = new GraphBuilder(catalogue);
  const inputs = {
    grid: unitSquare(cells, faces)(graph),
    conditions: conditions.map(([type, values]) => graph.add(`physics.${type}`, values)),
  };
  const solution = graph.add('stepper.adams', stepper, {
    inputs: { model: graph.add('physics.incompressible-flow', flow, { inputs }) },
  });
  graph.add('output.frames', { count: 1000 }, { inputs: { solution } });
  for (const [type, values, statistics] of outputs) {
    graph.add('output.statistics', statistics, {
      inputs: { series: graph.add(`output.${type}`, values, { inputs: { solution } }) },
    });
  }
  return graph.build();
}

describe.each(['explicit', 'semi-implicit'])('the %s scheme', (scheme) => {
  test('is exact for a polynomial with inflow, outflow and slip walls', async () => {
    const problem = {
      grid: unitSquare(10, OPEN_FACES),
      solution: POLYNOMIAL,
      boundaries: OPEN,
      flow: { viscosity: 0.1 },
    };
    expect(
      worst(await measureGraph(manufacturedFlowGraph({ ...problem, stepper: { endTime: 0.2, scheme } }))),
    ).toBeLessThan(1e-9);
  });

  test('converges at second order around a cylinder that slips', async () => {
    const order = await orderOf(48, async (cells) => {
      const grid = cylinderInBox(cells, { ...OPEN_FACES, bottom: 'inlet', top: 'inlet', right: 'inlet' });
      const boundaries = { 'physics.inflow': {}, 'physics.slip': { boundaries: ['wall'] } };
      return (
        await measureGraph(
          manufacturedFlowGraph({
            grid,
            solution: POLYNOMIAL,
            boundaries,
            flow: { viscosity: 0.1 },
            stepper: { endTime: 0.1, scheme },
          }),
        )
      ).u;
    });
    expect(order).toBeGreaterThan(1.7);
  });
});

test.each(['multigrid', 'bicgstab', 'gmres'])(
  'the %s solver keeps a 3D polynomial with slip walls exact',
  async (solver) => {
    const problem = {
      grid: box(13, { ...OPEN_FACES, back: 'side', front: 'inlet' }),
      solution: POLYNOMIAL_3D,
      boundaries: OPEN,
    };
    const stepper = { endTime: 0.02, step: 'fixed', stepSize: 0.01 };
    expect(
      worst(
        await measureGraph(
          manufacturedFlowGraph({ ...problem, flow: { viscosity: 0.1, solver, tolerance: 1e-13 }, stepper }),
        ),
      ),
    ).toBeLessThan(1e-7);
  },
);

test('a periodic channel settles on Poiseuille flow, whose walls bear the whole force', async () => {
  const { steady, time, measures } = await runGraph(
    channel({
      faces: { left: 'periodic', right: 'periodic' },
      conditions: [['wall']],
      flow: { viscosity: 0.5, density: 3, bodyForce: [4, 0] },
      stepper: { endTime: 20, stopWhenSteady: true, steadyTolerance: 1e-7, largestStep: 0.01 },
      outputs: [
        ['probe', { position: [0.3, 0.5] }, { final: 'peak' }],
        ['force', { coefficients: false }, { final: 'drag' }],
      ],
    }),
  );
  expect(steady).toBe(true);
  expect(time).toBeLessThan(10);
  expect(measures.peak).toBeCloseTo(1, 6);
  expect(measures.drag).toBeCloseTo(12, 5);
});

test('the statistics of a swinging stream give its frequency, amplitude and mean', async () => {
  const measures = await measureGraph(
    channel({
      faces: OPEN_FACES,
      conditions: [
        ['inflow', { velocity: ['2 + 0.5*sin(2*pi*1.7*t)', 0] }],
        ['outflow'],
        ['slip', { boundaries: ['side'] }],
      ],
      stepper: { endTime: 4 / 1.7, largestStep: 0.005 },
      outputs: [
        [
          'probe',
          { position: [0.5, 0.5] },
          { mean: 'mean', amplitude: 'amplitude', frequency: 'frequency', maximum: 'maximum' },
        ],
      ],
    }),
  );
  expect(measures).toEqual({
    mean: expect.closeTo(2, 2),
    amplitude: expect.closeTo(0.5, 2),
    frequency: expect.closeTo(1.7, 3),
    maximum: expect.closeTo(2.5, 2),
  });
});

test('buoyancy and carried heat converge together at second order', async () => {
  const errors = async (cells) => {
    const graph = new GraphBuilder(catalogue);
    const grid = unitSquare(cells)(graph);
    const flow = addManufacturedFlow(graph, grid, { solution: TRIGONOMETRIC, flow: { viscosity: 0.05 } });
    const conditions = [
      graph.add('physics.fixed-slope'),
      graph.add('physics.exact-solution', { value: 'cos(2*x + y)*(1 + t)' }),
    ];
    const heat = graph.add('physics.heat-transport', {}, { inputs: { grid, conditions } });
    const model = graph.add('coupler.boussinesq', { expansion: 20 }, { inputs: { flow, heat } });
    const solution = graph.add(
      'stepper.adams',
      { endTime: 0.3, step: 'fixed', stepSize: 0.2 / cells },
      { inputs: { model } },
    );
    for (const field of ['v', 'temperature']) addErrorMeasure(graph, solution, field);
    return measureGraph(graph.build());
  };
  const [coarse, fine] = [await errors(20), await errors(40)];
  expect(coarse.v / fine.v).toBeGreaterThan(3.4);
  expect(coarse.temperature / fine.temperature).toBeGreaterThan(3.4);
});

test('results do not depend on the number of threads', async () => {
  const graph = withParameters(example('cylinder-channel'), 'flow', { solver: 'multigrid', order: 2 });
  const run = (threads) =>
    measureGraph(withParameters(graph, 'stepper', { step: 'fixed', stepSize: 0.001 }), {
      threads,
      overrides: { endTime: 0.005, measureFrom: 0, resolution: 2 },
    });
  expect(await run(3)).toEqual(await run(1));
});

describe('a run that goes wrong', () => {
  const lid = {
    faces: { top: 'lid' },
    conditions: [['wall'], ['wall', { boundaries: ['lid'], velocity: [1, 0] }]],
  };

  test('stops at once on too long a step, says where and when, and keeps its frames', async () => {
    const frames = [];
    const graph = channel({
      ...lid,
      flow: { viscosity: 1 },
      stepper: { endTime: 10, scheme: 'explicit', step: 'fixed', stepSize: 0.01 },
    });
    const { status, steps, diagnostics } = await runGraph(graph, {
      onEvent: (event) => event.type === 'frame' && frames.push(event),
    });
    expect(status).toBe('failed');
    expect(steps).toBeLessThan(20);
    expect(frames.length).toBeGreaterThan(0);
    expect(diagnostics[0].message).toMatch(/diverged at t = .* at \(.*\).*Use a smaller step/);
    expect(diagnostics[0].position).toHaveLength(2);
  });

  test('blames a formula that stops being finite', async () => {
    const conditions = [['wall'], ['wall', { boundaries: ['lid'], velocity: ['sqrt(0.5 - t)', 0] }]];
    expect(await complaintOf(channel({ ...lid, conditions, stepper: { endTime: 1 } }))).toMatch(
      /t = 0\.[45].*formulas/,
    );
  });

  test('is refused if fluid comes in and cannot leave', async () => {
    const graph = channel({
      faces: { left: 'inlet' },
      conditions: [['wall'], ['inflow']],
      stepper: { endTime: 1 },
    });
    expect(await complaintOf(graph)).toMatch(/no outflow/);
  });
});
