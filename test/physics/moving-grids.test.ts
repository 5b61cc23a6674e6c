import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constant, product, sum, variable } from '../../engine/expression/algebra.ts';
import { poseAt } from '../../engine/geometry/motion.ts';
import { place } from '../../engine/geometry/placement.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { orbitingDisk } from '../../host/verify/ins-imex4-moving/moving-grids.ts';
import { runGraph } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { errorsOf, example, findings } from './support.ts';

test('velocity and acceleration are the derivatives of any chain of motions', () => {
  const number = fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 10);
  const t = variable('t');
  const parabola = fc
    .tuple(number, number)
    .map(([a, b]) => sum(product(constant(a), t), product(constant(b), t, t)));
  const motion = fc.record({
    displacement: fc.tuple(parabola, parabola, parabola),
    angle: parabola,
    centre: fc.tuple(number, number, number),
    axis: fc.constantFrom([0, 0, 1], [0.6, 0, 0.8], [2 / 7, 3 / 7, 6 / 7]),
  });
  const holds = fc.property(fc.array(motion, { minLength: 1, maxLength: 3 }), (motions) => {
    const step = 1e-4;
    const [before, now, after] = [-step, 0, step].map((shift) =>
      place(poseAt(motions, 0.3 + shift).placement, [0.4, -0.7, 0.2]),
    );
    const { velocity, acceleration } = poseAt(motions, 0.3);
    for (const a of [0, 1, 2]) {
      expect(place(velocity, now)[a]).toBeCloseTo((after[a] - before[a]) / (2 * step), 3);
      expect(place(acceleration, now)[a]).toBeCloseTo((after[a] - 2 * now[a] + before[a]) / step ** 2, 2);
    }
  });
  fc.assert(holds, { seed: 6, numRuns: 50 });
});

const slidingPatch = (graph) => {
  const outer = component(graph, rectangle(graph, [-1, -1], [1, 1]), [32, 32]);
  const faces = { left: 'overlap', right: 'overlap', bottom: 'overlap', top: 'overlap' };
  const grids = component(graph, rectangle(graph, [-0.7, -0.6], [0.3, 0.4], faces), [20, 20], 1);
  return overset(graph, [
    outer,
    graph.add('grid.translation', { velocity: [0.8, 0.5] }, { inputs: { grids } }),
  ]);
};

test.each(['imex4', 'pc4'])('%s stays exact for a quadratic as points are uncovered', async (scheme) => {
  const { u } = await errorsOf({
    grid: slidingPatch,
    model: ['advection-diffusion', { order: 2, diffusivity: 0.01, velocity: [0.3, -0.2], tolerance: 1e-12 }],
    conditions: [['fixed-value'], ['exact-solution', { value: '(x^2 + x*y - 2*y^2 + x)*(1 + t)' }]],
    stepper: ['adams', { scheme, endTime: 0.4, step: 'fixed', stepSize: 0.02 }],
  });
  expect(u).toBeLessThan(1e-9);
});

test('a stepper that cannot follow a motion is refused', () => {
  const graph = scalarGraph({
    grid: orbitingDisk(20, 't'),
    model: ['wave'],
    conditions: [['fixed-value']],
    stepper: ['modified-equation'],
  });
  expect(findings(graph).find(({ severity }) => severity === 'error').message).toMatch(/stay still/);
});

test('a body that meets a wall stops the run with the time and place, and its results stay', async () => {
  const times = [];
  const graph = example('stirred-tank');
  Object.assign(
    graph.nodes.find(({ id }) => id === 'orbit'),
    {
      type: 'grid.translation',
      parameters: { velocity: [1, 0], ramp: 0.1 },
    },
  );
  Object.assign(graph.nodes.find(({ id }) => id === 'flow').parameters, { order: 2 });
  const { status, diagnostics, time } = await runGraph(graph, {
    overrides: { resolution: 0.6, viscosity: 0.05, endTime: 2 },
    onEvent: (event) => event.type === 'frame' && times.push(event.frame.time),
  });
  expect(status).toBe('failed');
  expect(diagnostics[0].message).toMatch(/^At t = 0\.[4-6].*stirrer.*tank/i);
  expect(diagnostics[0].position[0]).toBeGreaterThan(1.3);
  expect(times.length).toBeGreaterThan(20);
  expect(times.at(-1)).toBe(time);
});

test('oscillating-cylinder has the force of Stokes at a small amplitude, and no spikes', async () => {
  const [amplitude, frequency, viscosity] = [0.08, 1, 0.02];
  const [times, forces] = [[], []];
  const { measures } = await runGraph(example('oscillating-cylinder'), {
    overrides: { amplitude, frequency, viscosity, endTime: 2, resolution: 0.7 },
    onEvent: ({ type, samples }) => {
      if (type !== 'series') return;
      times.push(...samples.times);
      forces.push(...samples.channels[0].values);
    },
  });
  // Wang, "On high-frequency oscillatory viscous flows": the parts with the acceleration and with the velocity.
  const small = Math.sqrt(viscosity / (Math.PI * frequency));
  const coefficient = Math.hypot(1 + 4 * small + small ** 3, 4 * (small + small ** 2 - small ** 3 / 4));
  const expected = (Math.PI / 4) * amplitude * (2 * Math.PI * frequency) ** 2 * coefficient;
  expect(Math.abs(measures.forceMax / expected - 1)).toBeLessThan(0.015);
  // Each sample against the cubic through two on either side.
  const roughness = times.slice(0, -2).flatMap((time, n) => {
    if (time < 1) return [];
    const others = [n - 2, n - 1, n + 1, n + 2];
    const weight = (i) =>
      others.reduce((all, j) => (j === i ? all : (all * (time - times[j])) / (times[i] - times[j])), 1);
    return Math.abs(forces[n] - others.reduce((all, i) => all + weight(i) * forces[i], 0));
  });
  expect(Math.max(...roughness)).toBeLessThan(0.002 * expected);
});
