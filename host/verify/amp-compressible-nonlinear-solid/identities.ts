import type { OneStepModel } from '../../../engine/physics/one-step.ts';
import { atLeast, below, type Check, type VerificationCase } from '../case.ts';
import { type GridRecipe, oneRectangle, type Parameters, unitSquare } from '../grids.ts';
import { SolidRun } from '../solid/run.ts';
import { diskInGas, PUBLISHED_DISK } from './disk.ts';
import { advanced, largestGap, type SolidsInGas, stateOf, WET } from './graph.ts';
import { PAPER } from './paper.ts';

const ROUND_OFF = below(1e-12);
const QUARTER_TURN = ['-x - y', 'x - y'];

function stressWhenTurned(law: string): number {
  const run = new SolidRun({
    grid: unitSquare(6),
    model: { law },
    conditions: [
      ['traction', {}],
      ['initial-motion', { displacement: QUARTER_TURN, velocity: [0, 0] }],
    ],
    stepper: { endTime: 1 },
  });
  run.advance(3);
  return run.norm('piola')();
}

/** Between two places on the x axis, with a period along y. */
export function slab(from: number, to: number, cells: number, ends: Parameters): GridRecipe {
  const faces = { ...ends, bottom: 'periodic', top: 'periodic' };
  return oneRectangle([from, 0], [to, (6 * (to - from)) / cells], [cells, 6], faces);
}

/** A gas squeezes a slab to nine tenths of its thickness, and slides along it. Its stress is then -0.2565. */
function matchedSlab(projection: string): SolidsInGas {
  return {
    gas: {
      grid: slab(0, 1, 8, { left: 'interface', right: 'wall' }),
      conditions: [
        ['gas-wall', { boundaries: ['interface', 'wall'] }],
        ['initial-gas', { pressure: 1.2565, velocity: [0, 0.3] }],
      ],
    },
    solids: [
      {
        grid: slab(-1, 0, 8, { left: 'wall', right: 'interface' }),
        material: {},
        model: { law: 'saint-venant-kirchhoff' },
        conditions: [
          ['traction', WET],
          ['sliding-support', { boundaries: ['wall'] }],
          ['initial-motion', { displacement: ['-0.1*(x + 1)', 0], velocity: [0, 0] }],
        ],
      },
    ],
    coupler: { projection },
    stepper: { endTime: 1 },
  };
}

function drift(problem: SolidsInGas): number {
  const simulation = advanced(problem, 0);
  for (const model of simulation.models) (model as OneStepModel).scheme().initialise();
  return largestGap(stateOf(simulation), stateOf(advanced(problem, 10)));
}

/** After the first projection of a displaced disk, in a gas that streams past and presses on it. */
function gapBetweenProjections(displacement: string[]): number {
  const [simplified, full] = ['simplified', 'full'].map((projection) => {
    const problem = diskInGas(2, PUBLISHED_DISK, { projection, ambientPressure: 9.9 });
    problem.solids[0].conditions[1] = ['initial-motion', { displacement, velocity: [0.1, 0] }];
    return stateOf(advanced(problem, 0));
  });
  return largestGap(simplified, full);
}

export const identities: VerificationCase = {
  name: '1-identities',
  tier: 'quick',
  source: `${PAPER}, sections 2 and 3`,
  run: async (): Promise<Check[]> => [
    ...['saint-venant-kirchhoff', 'neo-hookean'].map((law) => ({
      name: `turned-${law}`,
      measured: stressWhenTurned(law),
      mark: ROUND_OFF,
    })),
    { name: 'control-turned-linear', measured: stressWhenTurned('linear'), mark: atLeast(0.1) },
    ...['simplified', 'full'].map((projection) => ({
      name: `matched-${projection}`,
      measured: drift(matchedSlab(projection)),
      mark: ROUND_OFF,
    })),
    { name: 'projections-apart-when-turned', measured: gapBetweenProjections(QUARTER_TURN), mark: ROUND_OFF },
    {
      name: 'control-projections-apart-when-strained',
      measured: gapBetweenProjections(['0.05*x', '0']),
      mark: atLeast(1e-4),
    },
    { name: 'at-rest', measured: drift(diskInGas(2, { ...PUBLISHED_DISK, spin: 0 })), mark: ROUND_OFF },
  ],
};
