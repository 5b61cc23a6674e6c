import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../../engine/coupling/flow-solid/impedance.ts';
import { layerWave } from '../../engine/coupling/flow-solid/layer-wave.ts';
import { fitDampedOscillation } from '../../engine/output/damped-fit.ts';
import { findExtreme } from '../../engine/physics/finite-data.ts';
import { shearedDisk } from '../../host/verify/amp-incompressible-elastic-solid/curved.ts';
import { finalErrors } from '../../host/verify/amp-incompressible-elastic-solid/errors.ts';
import { stepFor, wettedGraph } from '../../host/verify/amp-incompressible-elastic-solid/graph.ts';
import { surfaceWave } from '../../host/verify/amp-incompressible-elastic-solid/surface-wave.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, runGraph, simulate } from '../../host/verify/run-graph.ts';
import { noise } from '../../host/verify/solid/graph.ts';
import { example, findings, withParameters } from './support.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const pair = fc.tuple(between(-5, 5), between(-5, 5));

test('the projection keeps the characteristic that leaves each side', () => {
  const state = fc.record({ velocity: pair, traction: pair });
  const z = between(0.01, 100);
  fc.assert(
    fc.property(state, state, between(0, 7), z, z, z, (fluid, solid, angle, own, pressure, shear) => {
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      const common = project(fluid, solid, [c, s], { fluid: own, solid: { pressure, shear } });
      for (const [x, y, impedance] of [
        [c, s, pressure],
        [-s, c, shear],
      ]) {
        const wave = ({ traction, velocity }, weight) =>
          x * (traction[0] + weight * velocity[0]) + y * (traction[1] + weight * velocity[1]);
        expect(wave(common, impedance)).toBeCloseTo(wave(solid, impedance), 8);
        expect(wave(common, -own)).toBeCloseTo(wave(fluid, -own), 8);
      }
    }),
    { seed: 11, numRuns: 50 },
  );
});

test('a damped oscillation is recovered from uneven samples, over part of a period or many', () => {
  fc.assert(
    fc.property(
      between(4, 60),
      between(0, 3),
      between(0, 7),
      between(-2, 2),
      (omega, decay, phase, level) => {
        const times = Float64Array.from({ length: 1500 }, (_, n) => (n / 1499) ** 1.2);
        const values = times.map((t) => level + Math.exp(-decay * t) * Math.cos(omega * t + phase));
        const { angularFrequency, decayRate } = fitDampedOscillation(times, values);
        expect(angularFrequency / omega).toBeCloseTo(1, 4);
        expect(decayRate).toBeCloseTo(decay, 2);
      },
    ),
    { seed: 11, numRuns: 50 },
  );
  const times = Float64Array.from({ length: 100 }, (_, n) => n / 20);
  const creep = times.map((t) => Math.exp(-t) + Math.exp(-3 * t));
  expect(fitDampedOscillation(times, creep)).toBeUndefined();
  expect(fitDampedOscillation(times, new Float64Array(100))).toBeUndefined();
});

test('the layer wave has the frequency of an independent eigenproblem, and that of Rayleigh without a fluid', () => {
  const frequency = (density, fluidDensity, depth) =>
    layerWave(
      {
        wavelength: 1,
        fluid: { depth: 1, density: fluidDensity, viscosity: 0.02 },
        solid: { depth, density, lambda: density, mu: density },
      },
      1,
    ).frequency;
  const { re, im } = frequency(0.1, 1, 0.5);
  expect(Math.hypot(re - 1.905322, im - 0.652437)).toBeLessThan(1e-6);
  expect(frequency(1, 1e-9, 5).re / (2 * Math.PI)).toBeCloseTo(Math.sqrt(2 - 2 / Math.sqrt(3)), 6);
});

test('soft-layer-wave follows linear theory away from its defaults', async () => {
  const solid = { depth: 0.3, density: 0.4, lambda: 2, mu: 0.7 };
  const fluid = { depth: 0.4, density: 1, viscosity: 0.035 };
  const { re, im } = layerWave({ wavelength: 1.3, fluid, solid }, 1).frequency;
  const { frequency, decayRate } = await measureGraph(example('soft-layer-wave'), {
    overrides: {
      viscosity: 0.035,
      fluidDepth: 0.4,
      solidDepth: 0.3,
      solidDensity: 0.4,
      lambda: 2,
      mu: 0.7,
      wavelength: 1.3,
      resolution: 0.7,
    },
  });
  expect(Math.abs(frequency / re - 1)).toBeLessThan(0.01);
  expect(Math.abs(decayRate / im - 1)).toBeLessThan(0.03);
});

test('a light neo-Hookean disk that deforms on overset grids converges', () => {
  const [coarse, fine] = [20, 30].map((cells) =>
    finalErrors({ ...shearedDisk(1e-3, cells), law: 'neo-hookean', endTime: 0.3 }),
  );
  for (const quantity of ['velocity', 'displacement', 'solid-velocity'])
    expect(Math.log(coarse[quantity] / fine[quantity]) / Math.log(1.5)).toBeGreaterThan(1.5);
});

test.each([
  ['a light layer under a fluid of little viscosity', 0.2, 1e-4, []],
  ['a layer under a very viscous fluid', 1, 10, []],
  ['a light layer between an inflow and an outflow', 0.01, 0.02, ['inflow', 'outflow']],
  ['a light layer between walls', 0.01, 0.02, ['wall', 'wall']],
])('noise dies away in %s', (_, ratio, viscosity, ends) => {
  const sides = ends.length > 0 ? ['left', 'right'] : [];
  const [left = 'periodic', right = 'periodic'] = sides;
  const layer = (y, bottom, top) => (graph) =>
    overset(graph, [
      component(graph, rectangle(graph, [0, y], [1, y + 0.5], { left, right, bottom, top }), [12, 6]),
    ]);
  const { stepper, models } = simulate(
    wettedGraph({
      ratio,
      viscosity,
      endTime: 4,
      stepSize: stepFor(12),
      grids: { fluid: layer(0, 'interface', 'top'), solid: layer(-0.5, 'base', 'interface') },
      conditions: {
        fluid: [
          ['wall', { boundaries: ['top'] }],
          ...ends.map((type, n) => [
            type,
            { boundaries: [sides[n]], ...(type === 'inflow' && { velocity: [0, 0] }) },
          ]),
        ],
        solid: [
          ['displacement', { boundaries: ['base', ...sides] }],
          [
            'initial-motion',
            {
              velocity: noise(1)
                .slice(0, 2)
                .map((part) => `2e-3*(${part} - 0.5)`),
            },
          ],
        ],
      },
    }),
  );
  while (!stepper.finished) stepper.advance();
  expect(findExtreme(models[0]).size).toBeLessThan(3e-4);
});

test('sub-iterations carry the traditional coupling through a wave that it cannot bear without them', async () => {
  const wave = (coupler) => wettedGraph({ ...surfaceWave(1, 16, coupler), endTime: 0.6 });
  const amp = await measureGraph(wave({}));
  const iterated = await measureGraph(
    wave({ coupling: 'traditional', subIterations: 100, relaxation: 0.08, tolerance: 1e-2 }),
  );
  expect(iterated.frequency / amp.frequency).toBeCloseTo(1, 1);
  expect(await complaintOf(wave({ coupling: 'traditional' }))).toMatch(/diverged, at \(.*sub-iterations/);
});

test('a solid that is crushed stops the run with the time and place, and keeps its frames', async () => {
  let frames = 0;
  const crushed = withParameters(example('soft-layer-wave'), 'wetted', { pressure: '8*t*cos(k*x)' });
  const { status, diagnostics } = await runGraph(crushed, {
    overrides: { resolution: 0.3 },
    onEvent: ({ type }) => {
      frames += Number(type === 'frame');
    },
  });
  expect(status).toBe('failed');
  expect(diagnostics[0].message).toMatch(/At t = 0\.\d+ the solid’s surface has stretched.* at \(/);
  expect(frames).toBeGreaterThan(5);
});

test.each([
  ['coupler', { interface: 'skin' }, /fluid has no boundary “skin”/],
  ['coupler', { interface: 'lid' }, /solid has no boundary “lid”/],
  ['solid', { scheme: 'second-order' }, /first-order system as its scheme/],
  ['walls', { velocity: [1, 0] }, /does not stick to “interface”/],
  ['flow', { order: 4 }, /of second order/],
  ['stepper', { scheme: 'imex2' }, /semi-implicit scheme, with its corrector/],
  ['wave', { viscosity: 1 }, /creeps back without a wave/],
  ['coupler', { coupling: 'traditional' }, /cannot find the level of its pressure/],
])('%s with %j is explained', (node, values, message) => {
  expect(findings(withParameters(example('soft-layer-wave'), node, values))[0].message).toMatch(message);
});

test('sides that do not touch are refused', async () => {
  const apart = withParameters(example('soft-layer-wave'), 'solid-layer', { upper: ['wavelength', -0.05] });
  expect(await complaintOf(apart, { overrides: { resolution: 0.3 } })).toMatch(/do not meet.*0\.05 apart/);
});
