import type { GasModel } from '../../../engine/physics/gas/gas-model.ts';
import { materialsAt } from '../../../engine/physics/gas/jwl.ts';
import { atLeast, below, type Check, type VerificationCase, within, withinPercent } from '../case.ts';
import { type GasProblem, gasGraph, recordGas } from '../gas-graph.ts';
import { oneRectangle, type Parameters, unitSquare } from '../grids.ts';
import { farthest } from '../numbers.ts';
import type { Part } from '../parts.ts';
import type { Recording } from '../recording.ts';
import { simulate } from '../run-graph.ts';
import { EXPLOSIVE, PAPER, PRODUCTS } from './materials.ts';

const SHOCKED = { pressure: 0.226085, velocity: [0.0828007, 0.0584751] };
const DENSITY = { above: 1.344539, below: 1.574952 };

export const mixtureState: VerificationCase = {
  name: '4-jwl-mixture',
  tier: 'quick',
  source: `${PAPER}, section 4.2.3, with the equations solved apart`,
  async run() {
    const [density, fraction, { pressure }] = [1.45, 0.5, SHOCKED];
    const problem: GasProblem = {
      grid: unitSquare(4),
      material: EXPLOSIVE,
      second: PRODUCTS,
      conditions: [['gas-wall'], ['initial-gas', { density, pressure, fraction }]],
      stepper: { endTime: 1 },
      outputs: { p: ['probe', { field: 'p', position: [0.5, 0.5] }] },
    };
    const { spec, law } = simulate(gasGraph(problem)).models[0] as GasModel;
    const [a, b] = materialsAt(spec.materials, density, pressure, [fraction]);
    const energy = law.of({ density, velocity: [0, 0], pressure, fractions: [fraction] }).energy as number;
    // Without the correction, each step finds the pressure from the energy.
    const run = await recordGas({ ...problem, gas: { energyCorrection: false } });
    return [
      { name: 'explosive-volume', measured: a.volume as number, mark: within(1e-5, 0.741434) },
      { name: 'products-volume', measured: b.volume as number, mark: within(1e-5, 0.637876) },
      { name: 'energy', measured: energy / density, mark: within(1e-5, 0.858691) },
      {
        name: 'recovered-pressure',
        measured: law.pressure(density, energy, [fraction]) as number,
        mark: within(1e-9, pressure),
      },
      { name: 'pressure-after-steps', measured: run.final('p'), mark: within(1e-9, pressure) },
    ];
  },
};

const CELLS = 160;
const BELOW = 'y < max(0, x + t/2)*tan(0.1)';
const BEHIND = 'x + t/2 > y*tan(if(y > 0, 0.2141538, 0.2485619))';

function obliqueShock(refinement?: Parameters): GasProblem {
  const samples = 641;
  const across = (y: number): Parameters => ({ from: [-1, y], to: [0, y], samples });
  const upright = { from: [-0.25, -0.5], to: [-0.25, 0.5], samples };
  const shock = (y: number): Part => [
    'crossing',
    { field: 'p', level: (0.02 + SHOCKED.pressure) / 2, which: 'first', ...across(y) },
  ];
  return {
    grid: oneRectangle([-2, -2], [2, 2], [CELLS, CELLS]),
    refinement,
    material: EXPLOSIVE,
    second: PRODUCTS,
    conditions: [
      ['gas-inflow', { boundaries: ['wall'] }],
      ['initial-gas', { density: 0.9, velocity: [0.3516656, 0], pressure: 0.02 }],
      ['gas-region', { where: BELOW, density: 1.1, velocity: [0.3131895, 0], pressure: 0.02, fraction: 1 }],
      ['gas-region', { where: BEHIND, density: DENSITY.above, ...SHOCKED, priority: 1 }],
      [
        'gas-region',
        { where: `(${BEHIND})*(${BELOW})`, density: DENSITY.below, ...SHOCKED, fraction: 1, priority: 2 },
      ],
    ],
    stepper: { endTime: 1 },
    outputs: {
      above: shock(0.5),
      below: shock(-0.5),
      interface: ['crossing', { field: 'fraction', ...upright }],
      density: ['line', { field: 'density', ...upright }],
      p: ['line', { field: 'p', ...upright }],
    },
  };
}

/** Behind the shocks on x = -0.25, from y = -0.5. */
async function obliqueChecks(spacing: number, refinement?: Parameters): Promise<Check[]> {
  const problem = obliqueShock(refinement);
  const run = await recordGas(problem);
  // The paper's two materials are equally hot to 1.3% behind the shock, and so mix without error even uncorrected.
  // Half the specific heat makes one twice as hot, and leaves the exact solution as it is.
  const unlike = { ...problem, second: [PRODUCTS[0], { ...PRODUCTS[1], specificHeat: 0.2 }] satisfies Part };
  const corrected = await recordGas(unlike);
  const uncorrected = await recordGas({ ...unlike, gas: { energyCorrection: false } });
  const undershoot = (of: Recording): number =>
    1 - Math.min(...of.stretch('density', 0.4, 0.65)) / DENSITY.above;
  const plateau = (name: string, field: string, from: number, to: number, expected: number): Check => ({
    name,
    measured: farthest(run.stretch(field, from, to), expected),
    mark: withinPercent(2, expected),
  });
  return [
    { name: 'shock-above', measured: run.final('above', 'distance') - 1, mark: within(2 * spacing, -0.3913) },
    { name: 'shock-below', measured: run.final('below', 'distance') - 1, mark: within(2 * spacing, -0.6269) },
    {
      name: 'interface',
      measured: run.final('interface', 'distance') - 0.5,
      mark: within(2 * spacing, 0.0251),
    },
    plateau('pressure', 'p', 0.1, 0.9, SHOCKED.pressure),
    plateau('density-below', 'density', 0.1, 0.4, DENSITY.below),
    plateau('density-above', 'density', 0.65, 0.9, DENSITY.above),
    { name: 'undershoot', measured: undershoot(run), mark: below(0.005) },
    { name: 'unlike-temperatures-undershoot', measured: undershoot(corrected), mark: below(0.005) },
    {
      name: 'control-unlike-temperatures-uncorrected',
      measured: undershoot(uncorrected),
      mark: atLeast(0.02),
    },
  ];
}

export const obliqueCases: VerificationCase[] = [
  {
    name: '5-oblique-shock',
    tier: 'medium',
    source: `${PAPER}, Table 4`,
    run: () => obliqueChecks(4 / CELLS),
  },
  {
    name: '5-oblique-shock-refined',
    tier: 'long',
    source: `${PAPER}, Table 4`,
    run: () => obliqueChecks(1 / CELLS, { levels: 1, ratio: 4 }),
  },
];
