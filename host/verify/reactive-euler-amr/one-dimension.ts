import { SteadyDetonation } from '../../../engine/physics/gas/detonation.ts';
import type { GasModel } from '../../../engine/physics/gas/gas-model.ts';
import type { KineticsSpec } from '../../../engine/physics/gas/gas-spec.ts';
import type { Gas } from '../../../engine/physics/gas/variables.ts';
import { atLeast, atMost, type Check, type VerificationCase, withinPercent } from '../case.ts';
import { type GasProblem, gasGraph, recordGas } from '../gas-graph.ts';
import { alongTube, OPEN_ENDS, tube } from '../gas-tube.ts';
import { unitSquare } from '../grids.ts';
import { valueWhere } from '../numbers.ts';
import type { Recording } from '../recording.ts';
import { simulate } from '../run-graph.ts';
import { CHAIN_BRANCHING, DETONATION, ONE_STEP, PAPER } from './mixtures.ts';

export const uniformExplosion: VerificationCase = {
  name: '1-uniform-explosion',
  tier: 'quick',
  source: `${PAPER}, section 2, with the rate equation integrated apart`,
  async run() {
    const explode = (largestStep: number): Promise<Recording> =>
      recordGas({
        grid: unitSquare(4),
        kinetics: ONE_STEP,
        conditions: [['gas-wall']],
        stepper: { endTime: 2, largestStep },
        outputs: {
          product: ['probe', { field: 'product', position: [0.5, 0.5] }],
          temperature: ['probe', { field: 'temperature', position: [0.5, 0.5] }],
        },
      });
    const [fine, coarse] = [await explode(5e-4), await explode(0)];
    const products = [fine, coarse].flatMap((run) => run.series('product'));
    return [
      {
        name: 'half-burnt-time',
        measured: valueWhere(fine.series('product'), 0.5, fine.times),
        mark: withinPercent(0.1, 1.2849),
      },
      { name: 'final-temperature', measured: fine.final('temperature'), mark: withinPercent(0.1, 2.6) },
      {
        name: 'final-temperature-stiff-steps',
        measured: coarse.final('temperature'),
        mark: withinPercent(0.1, 2.6),
      },
      { name: 'least-product', measured: Math.min(...products), mark: atLeast(0) },
      { name: 'product-above-one', measured: Math.max(...products) - 1, mark: atMost(1e-4) },
    ];
  },
};

const SPEED = 2.1896;
const RADICAL_PEAK = 0.7754;

const STEADY_WAVE: GasProblem = {
  grid: tube(-10, 15, 2500),
  kinetics: CHAIN_BRANCHING,
  conditions: [...OPEN_ENDS, ...DETONATION],
  stepper: { endTime: 5 },
  outputs: {
    front: ['crossing', { field: 'p', level: 0.5, ...alongTube(-10, 15, 2501) }],
    radical: ['line', { field: 'radical', ...alongTube(-10, 15, 2501) }],
  },
};

function profileChecks(): Check[] {
  const { spec, initial } = simulate(gasGraph({ ...STEADY_WAVE, grid: tube(-10, 15, 10) }))
    .models[0] as GasModel;
  const behind = (distance: number): Gas<number> => initial([-0.3 - distance, 0], 0) as Gas<number>;
  const wave = new SteadyDetonation(
    spec.materials[0],
    spec.kinetics as KineticsSpec,
    behind(-1),
    [1, 0],
    1.3,
  );
  const distances = Array.from({ length: 1501 }, (_, n) => 1e-3 * (n + 1));
  const fractions = distances.map((distance) => behind(distance).fractions);
  const radicals = fractions.map(([, radical]) => radical);
  const falls = radicals.slice(1).map((radical, n) => radicals[n] - radical);
  const end = behind(30);
  const figures: [string, number, number][] = [
    ['chapman-jouguet-speed', wave.chapmanJouguetSpeed, 1.6843],
    ['speed', wave.speed, SPEED],
    ['end-density', end.density, 0.6994],
    ['end-pressure', end.pressure, 0.867],
    ['end-temperature', end.pressure / end.density, 1.2395],
    ['end-velocity', end.velocity[0], 1.3941],
    ['radical-peak', Math.max(...radicals), RADICAL_PEAK],
    ['radical-peak-distance', valueWhere(falls, 0, distances) + 5e-4, 0.767],
    [
      'half-product-distance',
      valueWhere(
        fractions.map(([product]) => product),
        0.5,
        distances,
      ),
      1.086,
    ],
  ];
  return figures.map(([name, measured, expected]) => ({
    name: `profile-${name}`,
    measured,
    mark: withinPercent(0.1, expected),
  }));
}

export const steadyDetonation: VerificationCase = {
  name: '2-steady-detonation',
  tier: 'quick',
  source: `${PAPER}, Table 1`,
  async run() {
    const run = await recordGas(STEADY_WAVE);
    const speed = (run.final('front', 'distance') - run.at(0, 'front', 'distance')) / 5;
    return [
      ...profileChecks(),
      { name: 'front-speed', measured: speed, mark: withinPercent(0.5, SPEED) },
      {
        name: 'radical-peak',
        measured: run.final('radical', 'maximum'),
        mark: withinPercent(2, RADICAL_PEAK),
      },
    ];
  },
};
