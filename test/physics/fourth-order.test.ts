import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { createWeights, SCHEMES, weighStage } from '../../engine/stepping/multistep.ts';
import { unitSquare } from '../../host/verify/grids.ts';
import { planeSolution } from '../../host/verify/ins-fourth-order/solutions.ts';
import { POLYNOMIAL } from '../../host/verify/ins-split-step/solutions.ts';
import { addManufacturedFlow, manufacturedFlowGraph } from '../../host/verify/manufactured-flow.ts';
import { addErrorMeasure } from '../../host/verify/parts.ts';
import { measureGraph, runGraph, simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { cylinderInBox, example, findings, orderOf, withParameters } from './support.ts';

const OPEN_FACES = { left: 'inlet', right: 'outlet', bottom: 'side', top: 'side' };
const CONDITIONS = {
  inlet: 'physics.inflow',
  outlet: 'physics.outflow',
  side: 'physics.slip',
  wall: 'physics.wall',
};
const PERIODIC = { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' };

function flowGraph(grid, conditions, flow, stepper, output) {
  const graph = new GraphBuilder(catalogue);
  const inputs = {
    grid: grid(graph),
    conditions: conditions.map(([type, values]) => graph.add(`physics.${type}`, values)),
  };
  const model = graph.add('physics.incompressible-flow', { order: 4, ...flow }, { inputs });
  const solution = graph.add('stepper.adams', stepper, { inputs: { model } });
  const series = graph.add('output.error', { against: 'formula', ...output }, { inputs: { solution } });
  graph.add('output.statistics', { final: 'last', maximum: 'most' }, { inputs: { series } });
  return graph.build();
}

describe('the multistep schemes', () => {
  test.each(['pc4', 'imex2', 'imex4'])('%s integrates polynomials exactly over any steps', (name) => {
    const scheme = SCHEMES[name];
    const gaps = fc.array(fc.double({ min: 0.3, max: 3, noNaN: true }), { minLength: 4, maxLength: 4 });
    const holds = (earlier) => {
      const ages = Float64Array.of(0, 1, ...earlier);
      for (let j = 2; j < ages.length; j++) ages[j] += ages[j - 1];
      for (const [stage, degree] of [
        ['predict', scheme.rates],
        ['correct', scheme.order],
      ]) {
        const weights = createWeights(scheme);
        weighStage(weights, scheme, stage, ages, 5);
        const [value, rate] = [(j) => (2 - ages[j]) ** degree, (j) => degree * (2 - ages[j]) ** (degree - 1)];
        const levels = weights.levels.reduce((sum, weight, j) => sum + weight * value(j + 1), 0);
        const rates = weights.rates.reduce(
          (sum, weight, j) => sum + weight * rate(j + 1),
          weights.newRate * rate(0),
        );
        expect(levels + rates).toBeCloseTo(value(0), 7);
      }
    };
    fc.assert(fc.property(gaps, holds), { seed: 4, numRuns: 30 });
  });

  test.each([
    ['pc4', 4],
    ['imex4', 4],
    ['imex2', 2],
  ])('%s starts itself without losing order %i', async (scheme, order) => {
    // A uniform flow has no error in space.
    const error = async (steps) => {
      const stepper = { scheme, endTime: 1, step: 'fixed', stepSize: 1 / steps };
      const flow = { order: 2, viscosity: 1e-3, bodyForce: ['0.03*exp(3*t)', 0] };
      return (
        await measureGraph(
          flowGraph(unitSquare(4, PERIODIC), [], flow, stepper, { exact: '0.01*(exp(3*t) - 1)' }),
        )
      ).last;
    };
    expect(await orderOf(40, error)).toBeGreaterThan(order - 0.2);
  });

  test('a run resumes to the bit from within its start and after it', () => {
    const graph = withParameters(example('taylor-vortex'), 'flow', { solver: 'multigrid' });
    const overrides = { resolution: 0.3, endTime: 0.3 };
    const checkpoints = [];
    const finish = (options) => {
      const { stepper, models, checkpoint } = simulate(graph, overrides, undefined, options);
      while (!stepper.finished) {
        stepper.advance();
        if (stepper.steps === 2 || stepper.steps === 20) checkpoint();
      }
      return [stepper.steps, ...[...models[0].state.values()].map(({ data }) => Array.from(data))];
    };
    const whole = finish({
      onEvent: (event) => event.type === 'checkpoint' && checkpoints.push(event.checkpoint),
    });
    expect(checkpoints).toHaveLength(2);
    for (const checkpoint of checkpoints)
      expect(finish({ resume: { checkpoint, series: [] } })).toEqual(whole);
  });
});

describe('fourth-order flow', () => {
  const channel = (solution, flow, stepper, changes = {}) => {
    const faces = { ...OPEN_FACES, ...changes };
    const boundaries = Object.fromEntries(
      Object.values(faces).map((name) => [CONDITIONS[name], { boundaries: [name] }]),
    );
    const problem = {
      grid: unitSquare(12, faces),
      boundaries,
      solution,
      flow: { order: 4, ...flow },
      stepper,
    };
    return measureGraph(manufacturedFlowGraph(problem));
  };

  test.each([
    ['imex4', 'navier-stokes'],
    ['imex2', 'stokes'],
  ])(
    'by %s is exact for a polynomial %s flow with inflow, outflow, slip walls and growing steps',
    async (scheme, equations) => {
      const errors = await channel(
        POLYNOMIAL,
        { viscosity: 0.1, equations, advection: 'centred' },
        { scheme, endTime: 0.2, largestStep: 0.01 },
      );
      expect(Math.max(...Object.values(errors))).toBeLessThan(1e-9);
    },
  );

  test.each([
    [
      'long trapezoidal steps',
      { viscosity: 500 },
      'semi-implicit',
      { left: 'wall', right: 'wall', bottom: 'wall', top: 'inlet' },
    ],
    ['long steps in a corner of slip walls', { viscosity: 5000 }, 'imex4', { left: 'side' }],
    ['strong damping', { viscosity: 0.02, divergenceDamping: 100 }, 'imex4', {}],
  ])('stays stable at its boundaries with %s', async (_, flow, scheme, faces) => {
    const { u } = await channel(
      planeSolution(0.3),
      flow,
      { scheme, endTime: 1, step: 'fixed', stepSize: 0.005 },
      faces,
    );
    expect(u).toBeLessThan(0.01);
  });

  test('needs BWENO for a shear layer that the grid cannot resolve', async () => {
    const velocity = ['tanh(30*(0.25 - abs(y - 0.5)))', '0.05*sin(2*pi*x)'];
    const run = (advection) =>
      runGraph(
        flowGraph(
          unitSquare(24, PERIODIC),
          [['initial-flow', { velocity }]],
          { viscosity: 1e-7, advection },
          { scheme: 'pc4', endTime: 3 },
          { field: 'speed' },
        ),
      );
    expect((await run('bweno')).measures.most).toBeLessThan(1.6);
    const centred = await run('centred');
    expect(centred.status === 'failed' || centred.measures.most > 2).toBe(true);
  });

  test('smooths an impulsive start until its divergence is small', async () => {
    const divergence = async (initialSmoothing) => {
      const conditions = [
        ['inflow'],
        ['outflow'],
        ['slip', { boundaries: ['side'] }],
        ['wall'],
        ['initial-flow'],
      ];
      const stepper = { scheme: 'pc4', endTime: 1e-6, step: 'fixed', stepSize: 1e-6 };
      const output = { field: 'divergence' };
      return (
        await measureGraph(
          flowGraph(cylinderInBox(24, OPEN_FACES), conditions, { initialSmoothing }, stepper, output),
        )
      ).last;
    };
    expect(await divergence(10)).toBeLessThan(0.5 * (await divergence(0)));
  });

  test('carries heat and feels its buoyancy at fourth order', async () => {
    const errors = async (cells) => {
      const graph = new GraphBuilder(catalogue);
      const grid = unitSquare(cells)(graph);
      const flow = addManufacturedFlow(graph, grid, {
        solution: planeSolution(0.5),
        flow: { order: 4, viscosity: 0.05 },
      });
      const conditions = [
        graph.add('physics.fixed-slope'),
        graph.add('physics.exact-solution', { value: 'cos(2*x + y)*(1 + t)' }),
      ];
      const heat = graph.add('physics.heat-transport', { order: 4 }, { inputs: { grid, conditions } });
      const model = graph.add('coupler.boussinesq', { expansion: 20 }, { inputs: { flow, heat } });
      const stepper = { scheme: 'imex4', endTime: 0.3, step: 'fixed', stepSize: 0.2 / cells };
      const solution = graph.add('stepper.adams', stepper, { inputs: { model } });
      for (const field of ['v', 'temperature']) addErrorMeasure(graph, solution, field);
      return measureGraph(graph.build());
    };
    const [coarse, fine] = [await errors(14), await errors(28)];
    expect(coarse.v / fine.v).toBeGreaterThan(12);
    expect(coarse.temperature / fine.temperature).toBeGreaterThan(12);
  });

  test('has no third order', () => {
    const [fault] = findings(withParameters(example('taylor-vortex'), 'flow', { order: 3 }));
    expect(fault).toMatchObject({
      severity: 'error',
      node: 'flow',
      message: expect.stringContaining('order 3'),
    });
  });
});

test('taylor-vortex is right away from its defaults, with the probe beyond the square', async () => {
  const [viscosity, driftX, driftY, endTime, probeX, probeY] = [0.2, -1.5, 0.7, 0.8, 9.4, -2.2];
  const overrides = { viscosity, driftX, driftY, endTime, probeX, probeY, angle: 45, resolution: 0.4 };
  const vortex = Math.cos(probeX - driftX * endTime) * Math.sin(probeY - driftY * endTime);
  const { u } = await measureGraph(example('taylor-vortex'), { overrides });
  expect(Math.abs(u - driftX + Math.exp(-2 * viscosity * endTime) * vortex)).toBeLessThan(2e-4);
});
