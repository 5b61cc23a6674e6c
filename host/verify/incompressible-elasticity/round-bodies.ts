import { atLeast, atMost, type Check, type VerificationCase } from '../case.ts';
import { type GridRecipe, type Parameters, pipe } from '../grids.ts';
import type { Part } from '../parts.ts';
import { noise, RUBBER, type SolidProblem } from '../solid/graph.ts';
import { ball, narrowDisk } from '../solid/grids.ts';
import { finalErrors, largestDuring } from '../solid/run.ts';
import { cylinderModes, roundModes, sphereModes } from './families.ts';
import { findMode, type Mode } from './modes.ts';
import { CONDITIONS, type Kind, PAPER, SCHEMES, UNKNOWNS } from './paper.ts';

type Motion = ReturnType<Mode['problem']>;

/** The paper's (97). */
const MANUFACTURED: Motion = {
  names: { k: '2*pi' },
  exact: [
    'exact-motion',
    {
      displacement: ['cos(pi*t)*(cos(k*x)*cos(k*y))', 'cos(pi*t)*(sin(k*x)*sin(k*y))'],
      pressure: 'cos(pi*t)*(cos(k*x)*cos(k*y))',
    },
  ],
};

interface Study {
  name: string;
  grid: (j: number) => GridRecipe;
  refinements: number[];
  kind: Kind;
  motion: Motion;
  model?: Parameters;
  endTime: number;
  /** For the displacement and the pressure. */
  leastRates: number[];
}

/** The rates between the last two grids. Those between coarser ones must reach 1.5. */
function converge({ name, grid, refinements, kind, motion, model, endTime, leastRates }: Study): Check[] {
  const errors = refinements.map((j) => {
    const conditions: Part[] = [[CONDITIONS[kind]], motion.exact];
    return finalErrors(
      { grid: grid(j), material: RUBBER, model, names: motion.names, conditions, stepper: { endTime } },
      UNKNOWNS,
    );
  });
  return UNKNOWNS.flatMap((unknown, n) =>
    refinements.slice(1).map((j, row) => ({
      name: `${name}-${unknown}-rate-to-j${j}`,
      measured: Math.log2(errors[row][n] / errors[row + 1][n]),
      mark: atLeast(row + 2 === refinements.length ? leastRates[n] : 1.5),
    })),
  );
}

export const oversetDisk: VerificationCase = {
  name: '4-overset-disk',
  tier: 'medium',
  source: `${PAPER}, sections 6.1 and 6.3`,
  run: async () => {
    const motions: [string, Kind, Motion][] = [
      ['D-2-1', 'D', findMode(roundModes(['D'], 1), 2).problem()],
      ['T-3-2', 'T', findMode(roundModes(['T'], 2), 3).problem()],
      ['manufactured', 'T', MANUFACTURED],
    ];
    const common = { grid: narrowDisk, refinements: [2, 4, 8], endTime: 1, leastRates: [1.8, 1.7] };
    return motions.flatMap(([name, kind, motion]) =>
      SCHEMES.flatMap((scheme) =>
        converge({ ...common, name: `${name}-${scheme}`, kind, motion, model: { scheme } }),
      ),
    );
  },
};

function noisyDisk(kind: Kind, scheme: string): SolidProblem {
  return {
    grid: narrowDisk(2),
    material: RUBBER,
    model: { scheme, removesDrift: kind === 'T' },
    conditions: [[CONDITIONS[kind]], ['initial-motion', { displacement: noise(3), velocity: noise(4) }]],
    stepper: { endTime: 1000 },
  };
}

export const longRun: VerificationCase = {
  name: '5-long-run',
  tier: 'medium',
  source: `${PAPER}, section 6.6`,
  run: async () =>
    (['D', 'T'] as const).flatMap((kind) =>
      SCHEMES.flatMap((scheme) => {
        const [early, late] = largestDuring(noisyDisk(kind, scheme), UNKNOWNS, [
          [100, 200],
          [900, 1000],
        ]);
        return UNKNOWNS.map((unknown, n) => ({
          name: `${kind}-${scheme}-${unknown}-late-over-early`,
          measured: late[n] / early[n],
          mark: atMost(1),
        }));
      }),
    ),
};

const IN_SPACE = { model: { tolerance: 1e-5 }, endTime: 0.5, leastRates: [1.7, 1.7] };

export const sphere: VerificationCase = {
  name: '6-sphere',
  tier: 'long',
  source: `${PAPER}, section 6.5`,
  run: async () =>
    (
      [
        ['T', 2, [1, 2, 4]],
        // At j = 4 this mode's rate is still rising: see `undampedSphere`.
        ['D', 1, [1, 2, 4, 8]],
      ] as const
    ).flatMap(([kind, number, refinements]) =>
      converge({
        ...IN_SPACE,
        name: `${kind}-${number}-2-2`,
        grid: ball,
        refinements: [...refinements],
        kind,
        motion: findMode(sphereModes(kind), number).problem(),
      }),
    ),
};

/**
 * At t = 0.5 the clamped mode's third-order loss of amplitude offsets its second-order lag, and more so on the coarser
 * grid, which lowers its rate. Without dissipation only the lag is left. The overlaps then roughen the pressure, so
 * only the displacement is judged.
 */
export const undampedSphere: VerificationCase = {
  name: '6-undamped-sphere',
  tier: 'long',
  source: `${PAPER}, section 6.5`,
  run: async () =>
    converge({
      ...IN_SPACE,
      name: 'D-1-2-2',
      grid: ball,
      refinements: [2, 4],
      kind: 'D',
      motion: findMode(sphereModes('D'), 1).problem(),
      model: { ...IN_SPACE.model, dissipation: 0 },
    }).filter(({ name }) => name.includes('displacement')),
};

export const cylinder: VerificationCase = {
  name: '6-cylinder',
  tier: 'long',
  source: `${PAPER}, section 6.4`,
  run: async () =>
    converge({
      ...IN_SPACE,
      name: 'T-1-2-1',
      grid: (j) => pipe(0.1 / j),
      refinements: [2, 4],
      kind: 'T',
      motion: findMode(cylinderModes('T', 2), 1).problem(),
    }),
};
