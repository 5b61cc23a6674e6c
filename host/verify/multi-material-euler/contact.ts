import { atLeast, below, type Check, inTurn, type VerificationCase, within } from '../case.ts';
import { type GasProblem, recordGas } from '../gas-graph.ts';
import { alongTube, OPEN_ENDS, splitTube, tube } from '../gas-tube.ts';
import { boxInBox, type GridRecipe, squareInSquare, unitDisk } from '../grids.ts';
import type { Part } from '../parts.ts';
import type { Recording } from '../recording.ts';
import { AIR, EXPLOSIVE, HELIUM, PAPER, PRODUCTS } from './materials.ts';

/** Its patches are never renewed, so that the contact runs out of them. */
const LAGGING = { ratio: 2, buffer: 1, interval: 1000, tolerance: 0.003 };
const ROUND_OFF = below(1e-12);

function errorsAgainst(velocity: number[]): Record<string, Part> {
  const exact = { p: 1, ...Object.fromEntries(velocity.map((value, axis) => ['uvw'[axis], value])) };
  return Object.fromEntries(
    Object.entries(exact).map(([field, value]) => [
      field,
      ['error', { field, against: 'formula', exact: value }],
    ]),
  );
}

/** Over all times, of the pressure and the velocity. */
function worstError(run: Recording): number {
  return Math.max(...['p', 'u', 'v', 'w'].flatMap((field) => run.series(field)));
}

function alongX(density: number): GasProblem {
  const velocity = [0.5, 0];
  return {
    grid: tube(0, 1, 250),
    material: AIR,
    second: HELIUM,
    conditions: [
      ...OPEN_ENDS,
      ['initial-gas', { velocity }],
      ['gas-region', { where: 'x < 0.4', density, velocity, fraction: 1 }],
    ],
    stepper: { endTime: 0.1, safety: 0.8 },
    outputs: {
      ...errorsAgainst(velocity),
      contact: ['crossing', { field: 'fraction', ...alongTube(0, 1, 251) }],
    },
  };
}

/** A plane contact that runs slantwise through a domain about the origin. */
function slantwise(grid: GridRecipe, velocity: number[]): GasProblem {
  const where = `x + y/2 < ${velocity[0] + velocity[1] / 2}*t - 0.3`;
  return {
    grid,
    material: AIR,
    second: HELIUM,
    conditions: [
      ['gas-inflow', { boundaries: ['wall'] }],
      ['initial-gas', { velocity }],
      ['gas-region', { where, density: 2, velocity, fraction: 1 }],
    ],
    stepper: { endTime: 0.5 },
    outputs: errorsAgainst(velocity),
  };
}

function acrossLevels(): GasProblem {
  const problem = slantwise(unitDisk(0.1), [1, 0.3]);
  const level: Part = [
    'crossing',
    { field: 'fraction', from: [-0.9, 0], to: [0.9, 0], reads: true, read: 'refinement_level' },
  ];
  return {
    ...problem,
    refinement: LAGGING,
    stepper: { endTime: 0.8 },
    outputs: { ...problem.outputs, level },
  };
}

function uniformity(problems: Record<string, GasProblem>): Promise<Check[]> {
  return inTurn(Object.entries(problems), async ([name, problem]) => ({
    name,
    measured: worstError(await recordGas(problem)),
    mark: ROUND_OFF,
  }));
}

export const movingContact: VerificationCase = {
  name: '1-moving-contact',
  tier: 'quick',
  source: `${PAPER}, section 3`,
  async run() {
    const dense = await recordGas(alongX(1));
    const levels = await recordGas(acrossLevels());
    const uncorrected = await recordGas({ ...alongX(1), gas: { energyCorrection: false } });
    return [
      { name: 'dense-helium', measured: worstError(dense), mark: ROUND_OFF },
      { name: 'position', measured: dense.final('contact', 'distance'), mark: within(0.004, 0.45) },
      ...(await uniformity({
        helium: alongX(0.138),
        'across-an-overlap': { ...alongX(1), grid: splitTube(250, 0.42) },
        'across-a-curved-overlap': slantwise(unitDisk(0.07), [1, 0.3]),
        'across-a-3d-overlap': slantwise(boxInBox(14), [1, 0.3, -0.2]),
        'jwl-across-an-overlap': {
          ...slantwise(squareInSquare(20, 30), [1, 0.3]),
          material: EXPLOSIVE,
          second: PRODUCTS,
        },
      })),
      { name: 'across-levels', measured: worstError(levels), mark: ROUND_OFF },
      {
        name: 'levels-that-the-contact-visits',
        measured: new Set(levels.series('level').map(Math.round)).size,
        mark: atLeast(2),
      },
      { name: 'control-uncorrected-pressure', measured: uncorrected.final('p'), mark: atLeast(1e-3) },
      { name: 'control-uncorrected-velocity', measured: uncorrected.final('u'), mark: atLeast(1e-3) },
    ];
  },
};
