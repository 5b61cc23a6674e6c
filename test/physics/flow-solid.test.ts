import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../../engine/coupling/flow-solid/impedance.ts';
import { layerWave } from '../../engine/coupling/flow-solid/layer-wave.ts';
import { fitDampedOscillation } from '../../engine/output/damped-fit.ts';
import { shearedDisk } from '../../host/verify/amp-incompressible-elastic-solid/curved.ts';
import { errorsOf } from '../../host/verify/amp-incompressible-elastic-solid/errors.ts';
import { wettedGraph } from '../../host/verify/amp-incompressible-elastic-solid/graph.ts';
import { surfaceWave } from '../../host/verify/amp-incompressible-elastic-solid/surface-wave.ts';
import { complaintOf, measureGraph } from '../../host/verify/run-graph.ts';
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
  const [coarse, fine] = [20, 30].map(
    (cells) => errorsOf({ ...shearedDisk(1e-3, cells), law: 'neo-hookean', endTime: 0.3 }).final,
  );
  for (const quantity of ['velocity', 'displacement', 'solid-velocity'])
    expect(Math.log(coarse[quantity] / fine[quantity]) / Math.log(1.5)).toBeGreaterThan(1.5);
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
