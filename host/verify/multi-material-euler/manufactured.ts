import {
  atLeast,
  type Check,
  convergenceRate,
  inTurn,
  type Tier,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import { recordGas } from '../gas-graph.ts';
import { type GridRecipe, linedDisk, oneRectangle } from '../grids.ts';
import { PAPER } from './materials.ts';

const DENSITY = '(1 + cos(pi*(x - 0.5))*cos(pi*y)*cos(pi*t)/8)';
const SOLUTION = {
  density: DENSITY,
  velocity: ['cos(pi*x)*cos(pi*y)*cos(pi*t)', 'cos(pi*(x - 0.5))*cos(pi*(y - 0.5))*cos(pi*t)/2'],
  pressure: `${DENSITY}*(1 + cos(pi*x)*cos(pi*(y - 0.5))*cos(pi*t)/4)`,
  fraction: '0.5 + cos(pi*x)*cos(pi*y)*cos(pi*t)/8',
};

interface Domain {
  grid: (m: number) => GridRecipe;
  /** The largest errors for m = 1, 2, 4 and 8. */
  published: Record<string, number[]>;
}

const DOMAINS: Record<string, Domain> = {
  square: {
    grid: (m) => oneRectangle([-2, -2], [2, 2], [40 * m, 40 * m]),
    published: { density: [1.3e-2, 3.0e-3, 7.7e-4, 2.0e-4], p: [1.0e-2, 2.8e-3, 7.8e-4, 2.1e-4] },
  },
  disk: {
    grid: (m) => linedDisk(0.6, 30 * m, [0.4, 0.8], [80 * m, 10 * m]),
    published: { density: [2.2e-3, 5.3e-4, 1.3e-4, 3.1e-5], p: [1.6e-3, 4.2e-4, 1.2e-4, 3.3e-5] },
  },
};

async function checksOn(name: string, { grid, published }: Domain, sizes: number[]): Promise<Check[]> {
  const runs = await inTurn(sizes, (m) =>
    recordGas({
      grid: grid(m),
      // The paper's scheme for two materials has no artificial viscosity.
      gas: { slopes: 'average', artificialViscosity: 0 },
      material: ['ideal-gas', { gamma: 1.4, specificHeat: 4.2 }],
      second: ['ideal-gas', { gamma: 3, specificHeat: 2.4 }],
      conditions: [
        ['gas-inflow', { boundaries: ['wall'] }],
        ['manufactured-gas', SOLUTION],
      ],
      stepper: { endTime: 1 },
      outputs: { density: ['error', { field: 'density' }], p: ['error', { field: 'p' }] },
    }),
  );
  return Object.entries(published).flatMap(([field, table]) => {
    const errors = runs.map((run) => run.final(field));
    return [
      ...sizes.map((m, n) => ({
        name: `${name}-${field}-m${m}`,
        measured: errors[n],
        mark: withinFactor(2.5, table[Math.log2(m)]),
      })),
      { name: `${name}-${field}-rate`, measured: convergenceRate(sizes, errors), mark: atLeast(1.75) },
    ];
  });
}

function convergence(name: string, tier: Tier, sizes: number[]): VerificationCase {
  const run = async (): Promise<Check[]> =>
    (await inTurn(Object.entries(DOMAINS), ([shape, domain]) => checksOn(shape, domain, sizes))).flat();
  return { name, tier, source: `${PAPER}, Tables 1 and 2`, run };
}

export const manufacturedCases = [
  convergence('3-manufactured', 'quick', [1, 2]),
  convergence('3-manufactured-fine', 'medium', [2, 4, 8]),
];
