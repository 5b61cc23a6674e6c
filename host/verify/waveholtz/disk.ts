import { atLeast, atMost, below, type Check, inTurn, type VerificationCase, within } from '../case.ts';
import { finalField } from '../fields.ts';
import { unitDisk } from '../grids.ts';
import { largest } from '../numbers.ts';
import type { Part } from '../parts.ts';
import { diskSolution } from './disk-solution.ts';
import { fixedPointRate, helmholtzGraph, iterate, PAPER, type Problem, solveAtOnce } from './problem.ts';

export const DISK_SOURCE = { omega: 8.1, amplitude: -50, sharpness: 10, centre: [0.25, 0.25] };

function disk(count: number, order: number, source = DISK_SOURCE): Problem {
  return { grid: unitDisk(1 / count), source, model: { order } };
}

function againstDirect(count: number): Check[] {
  return [2, 4].flatMap((order) => {
    const solve = (stepper: Part) => finalField(helmholtzGraph(disk(count, order), stepper));
    const direct = solve(['steady']);
    return ['implicit', 'explicit'].map((stepping) => ({
      name: `h-1/${count}-order-${order}-${stepping}-against-direct`,
      measured: largest(
        solve(['waveholtz', { stepping, tolerance: 1e-12 }]).map(({ value }, n) => value - direct[n].value),
      ),
      mark: below(1e-9),
    }));
  });
}

export const diskIterations: VerificationCase = {
  name: '3-disk',
  tier: 'quick',
  source: `${PAPER}, section 7.1; the count of iterations is that of exact modes`,
  run: async () => [
    ...againstDirect(40),
    {
      name: 'fixed-point-rate',
      measured: await fixedPointRate(disk(40, 4), 40, { periods: 4 }),
      mark: within(0.01, 0.8928),
      published: 0.89,
    },
    {
      name: 'gmres-iterations',
      measured: (await iterate(disk(40, 4), { tolerance: 1e-10 })).iterations,
      mark: atMost(18),
      published: 14,
    },
  ],
};

export const diskAccuracy: VerificationCase = {
  name: '3-disk-fine',
  tier: 'medium',
  source: `${PAPER}, section 7.1; values from a Bessel series`,
  run: async () => {
    const exact = diskSolution(DISK_SOURCE);
    const error = (count: number, order: number): number =>
      largest(
        finalField(helmholtzGraph(disk(count, order), ['waveholtz', { tolerance: 1e-10 }])).map(
          ({ position, value }) => value - exact(position),
        ),
      );
    const probes = await inTurn(
      [
        [0, -0.693094],
        [0.5, -0.219845],
      ],
      async ([x, value]): Promise<Check[]> => [
        { name: `series-at-${x}`, measured: exact([x, 0]), mark: within(1e-6, value) },
        {
          name: `value-at-${x}`,
          measured: (await solveAtOnce({ ...disk(80, 4), probe: [x, 0] })).probe,
          mark: within(1e-3, value),
        },
      ],
    );
    return [
      ...againstDirect(80),
      ...probes.flat(),
      { name: 'order-2-rate', measured: Math.log2(error(40, 2) / error(80, 2)), mark: atLeast(1.8) },
      { name: 'order-4-rate', measured: Math.log2(error(40, 4) / error(80, 4)), mark: atLeast(3.5) },
    ];
  },
};

export const deflation: VerificationCase = {
  name: '4-deflation',
  tier: 'medium',
  source: `${PAPER}, sections 5.1 and 8, Table 6; rates from the exact eigenvalues`,
  run: async () => {
    const high = (count: number): Problem =>
      disk(count, 4, { omega: 20, amplitude: 400, sharpness: 10, centre: [-0.2, -0.3] });
    const deflated = { periods: 2, deflatedModes: 58 };
    const counts = await inTurn(
      [40, 80, 160],
      async (count) => (await iterate(high(count), { ...deflated, tolerance: 1e-10 })).iterations,
    );
    return [
      {
        name: 'control-undeflated-rate',
        measured: await fixedPointRate(disk(40, 4), 300, { periods: 1 }),
        mark: within(0.02, 0.993),
      },
      {
        name: 'deflated-rate',
        measured: await fixedPointRate(disk(40, 4), 60, { periods: 1, deflatedModes: 15 }),
        mark: within(0.02, 0.758),
      },
      ...counts.map((measured, n) => ({
        name: `h-1/${40 * 2 ** n}-iterations`,
        measured,
        mark: atMost(22),
        published: [19, 17, 16][n],
      })),
      { name: 'growth-of-iterations', measured: counts[2] - counts[0], mark: atMost(0) },
      // The slowest mode left, with 0.636, has 14 lobes along the wall. This source hardly excites it.
      {
        name: 'high-frequency-rate',
        measured: await fixedPointRate(high(40), 40, deflated),
        mark: atMost(0.636),
        published: 0.636,
      },
    ];
  },
};
