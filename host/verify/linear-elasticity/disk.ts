import {
  atLeast,
  atMost,
  below,
  type Check,
  convergenceRate,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import type { Parameters } from '../grids.ts';
import type { SolidProblem } from '../solid/graph.ts';
import { narrowDisk } from '../solid/grids.ts';
import { finalErrors, largestDuring, SolidRun } from '../solid/run.ts';
import { PAPER, SCHEMES, type Scheme, UNKNOWNS } from './paper.ts';

const REFINEMENTS = [2, 4, 8];

/** Figures 12 and 13 at j = 4 and 8, for each unknown. */
const ERRORS = {
  displacement: {
    'second-order': [[1.2e-3, 3.1e-4]],
    'first-order': [
      [1.1e-4, 2.9e-5],
      [7.0e-4, 1.7e-4],
      [9.1e-4, 2.3e-4],
    ],
  },
  traction: {
    'second-order': [[2.9e-3, 8.0e-4]],
    'first-order': [
      [2.3e-4, 4.7e-5],
      [5.8e-4, 1.3e-4],
      [5.3e-3, 1.3e-3],
    ],
  },
};

const wave = (size: number, alongX: string, alongY: string): string =>
  `${size}*cos(pi*t)*(${alongX}(pi*x)*${alongY}(pi*y))`;

/** The paper's (73). */
const MANUFACTURED = {
  displacement: [wave(0.5, 'cos', 'cos'), wave(0.5, 'sin', 'cos')],
  independent: true,
  velocity: [wave(0.75, 'sin', 'cos'), wave(0.25, 'sin', 'sin')],
  normalStress: [wave(-0.5, 'cos', 'cos'), wave(0.6, 'cos', 'sin')],
  shearStress: [wave(0.4, 'sin', 'cos'), 0, 0],
};

function forcedDisk(j: number, boundary: string, model: Parameters, endTime: number): SolidProblem {
  return {
    grid: narrowDisk(j),
    model,
    conditions: [[boundary], ['exact-motion', MANUFACTURED]],
    stepper: { endTime },
  };
}

function checksFor(boundary: keyof typeof ERRORS): Check[] {
  const tables = SCHEMES.map((scheme) =>
    REFINEMENTS.map((j) => finalErrors(forcedDisk(j, boundary, { scheme }, 1), UNKNOWNS[scheme])),
  );
  const columns = SCHEMES.flatMap((scheme, s) =>
    UNKNOWNS[scheme].flatMap((unknown, n): Check[] => {
      const errors = tables[s].map((row) => row[n]);
      const stem = `${boundary}-${scheme}-${unknown}`;
      return [
        ...ERRORS[boundary][scheme][n].map((published, row) => ({
          name: `${stem}-j${REFINEMENTS[row + 1]}`,
          measured: errors[row + 1],
          mark: withinFactor(3, published),
        })),
        { name: `${stem}-rate`, measured: convergenceRate(REFINEMENTS, errors), mark: atLeast(1.7) },
      ];
    }),
  );
  const shares = tables[1].map(([error], row) => error / tables[0][row][0]);
  return [
    ...columns,
    { name: `${boundary}-first-over-second`, measured: Math.max(...shares), mark: below(1) },
  ];
}

export const manufacturedDisk: VerificationCase = {
  name: '3-manufactured-disk',
  tier: 'quick',
  source: `${PAPER}, figures 12 and 13`,
  run: async () => [...checksFor('displacement'), ...checksFor('traction')],
};

function longRun(scheme: Scheme): Check {
  const [[early], [late]] = largestDuring(
    forcedDisk(4, 'displacement', { scheme }, 1000),
    ['displacement'],
    [
      [0, 100],
      [900, 1000],
    ],
  );
  return { name: 'late-over-early-error', measured: late / early, mark: atMost(2) };
}

/** When the error of the scheme without dissipation or filter passes a thousand times the solution. */
function timeOfBlowUp(j: number): number {
  const run = new SolidRun(forcedDisk(j, 'displacement', { filter: 0, dissipation: 0 }, 1000));
  const error = run.norm('displacement');
  while (run.advance(20)) if (error() > 1e3) return run.time;
  return Infinity;
}

export const longSecondOrder: VerificationCase = {
  name: '4-long-run-second-order',
  tier: 'medium',
  source: `${PAPER}, figure 14`,
  run: async () => {
    const [coarse, fine] = [4, 8].map(timeOfBlowUp);
    return [
      longRun('second-order'),
      { name: 'control-blow-up-time-j4', measured: coarse, mark: below(1000) },
      { name: 'control-blow-up-time-j8-over-j4', measured: fine / coarse, mark: below(1) },
    ];
  },
};

export const longFirstOrder: VerificationCase = {
  name: '4-long-run-first-order',
  tier: 'long',
  source: `${PAPER}, figure 14`,
  run: async () => [longRun('first-order')],
};
