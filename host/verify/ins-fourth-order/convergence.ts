import {
  atLeast,
  atMost,
  type Check,
  convergenceRate,
  inTurn,
  type Mark,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import { box, type GridRecipe, type Parameters, unitSquare } from '../grids.ts';
import { type FlowSolution, manufacturedFlowGraph } from '../manufactured-flow.ts';
import { measureGraph } from '../run-graph.ts';
import { publishedDisk, sphericalShell, turnedSquare } from './grids.ts';
import { FLOW, PAPER, planeSolution, solidSolution } from './solutions.ts';

type Errors = Record<'u' | 'p' | 'divergence', number>;

interface Problem {
  grid: (size: number) => GridRecipe;
  solution: FlowSolution;
  endTime: number;
  /** For IMEX44, where the explicit scheme would take ten times the steps. */
  stepSize?: (size: number) => number;
}

/** `u` is the worst of the components. The step is short enough to hide the error in time. */
async function errorsOf(
  { grid, solution, endTime, stepSize }: Problem,
  size: number,
  flow: Parameters = {},
): Promise<Errors> {
  const stepper: Parameters = stepSize
    ? { endTime, scheme: 'imex4', step: 'fixed', stepSize: stepSize(size) }
    : { endTime, scheme: 'pc4' };
  const {
    u,
    v,
    w = 0,
    p,
    divergence,
  } = await measureGraph(
    manufacturedFlowGraph({
      grid: grid(size),
      solution,
      flow: { ...FLOW, tolerance: 1e-9, ...flow },
      stepper,
    }),
  );
  return { u: Math.max(u, v, w), p, divergence };
}

interface Table {
  sizes: number[];
  published: Partial<Record<keyof Errors, number[]>>;
  markOf: (published: number) => Mark;
  leastRates: Partial<Errors>;
}

function compare(errors: Errors[], { sizes, published, markOf, leastRates }: Table): Check[] {
  const column = (field: string): number[] => errors.map((row) => row[field as keyof Errors]);
  return [
    ...Object.entries(published).flatMap(([field, values]) =>
      values.map((value, n) => ({
        name: `${field}-${sizes[n]}`,
        measured: column(field)[n],
        mark: markOf(value),
        published: value,
      })),
    ),
    ...Object.entries(leastRates).map(([field, least]) => ({
      name: `${field}-rate`,
      measured: convergenceRate(sizes, column(field)),
      mark: atLeast(least),
    })),
  ];
}

async function study(
  problem: Problem,
  table: Table,
  control?: (finest: Errors) => Promise<Check>,
): Promise<Check[]> {
  const errors = await inTurn(table.sizes, (size) => errorsOf(problem, size));
  return [...compare(errors, table), ...(control ? [await control(errors[errors.length - 1])] : [])];
}

const SQUARE = { grid: unitSquare, solution: planeSolution(1), endTime: 1 };

export const square: VerificationCase = {
  name: '2-square',
  tier: 'quick',
  source: `${PAPER}, Table I`,
  run: () =>
    study(
      SQUARE,
      {
        sizes: [20, 30, 40],
        published: { u: [1.2e-3, 2.5e-4, 7.9e-5], p: [4.1e-3, 6.8e-4, 2.1e-4] },
        markOf: (value) => withinFactor(2.5, value),
        leastRates: { u: 3.7, p: 3.7 },
      },
      async (damped) => ({
        name: 'control-divergence-without-damping-over-with',
        measured: (await errorsOf(SQUARE, 40, { divergenceDamping: 0 })).divergence / damped.divergence,
        mark: atLeast(5),
      }),
    ),
};

export const turned: VerificationCase = {
  name: '3-turned-square',
  tier: 'quick',
  source: `${PAPER}, Table II`,
  run: () =>
    study(
      { ...SQUARE, grid: (cells) => turnedSquare(cells, -45) },
      {
        sizes: [20, 30, 40],
        published: { u: [4.2e-3, 7.4e-4, 2.3e-4], p: [7.1e-3, 2.1e-3, 6.3e-4] },
        markOf: (value) => withinFactor(3, value),
        leastRates: { u: 3.7, p: 3.2 },
      },
    ),
};

const DISK = { grid: publishedDisk, solution: planeSolution(0.5), endTime: 1 };

export const disk: VerificationCase = {
  name: '4-disk',
  tier: 'medium',
  source: `${PAPER}, Table III`,
  run: () =>
    study(
      DISK,
      {
        sizes: [1, 2],
        published: { u: [3.1e-3, 1.9e-4], p: [1.0e-2, 6.4e-4], divergence: [1.7e-2, 8.8e-4] },
        markOf: (value) => withinFactor(3, value),
        leastRates: { u: 3.6, p: 3.6, divergence: 3.6 },
      },
      async (fourth) => ({
        name: 'control-second-order-error-over-fourth',
        measured: (await errorsOf(DISK, 2, { order: 2 })).u / fourth.u,
        mark: atLeast(5),
      }),
    ),
};

const SOLID_MARKS = { markOf: (value: number) => atMost(4 * value), leastRates: { u: 3.6, p: 3.6 } };

export const cube: VerificationCase = {
  name: '6-cube',
  tier: 'medium',
  source: `${PAPER}, Table VI`,
  run: () =>
    study(
      { grid: box, solution: solidSolution(1), endTime: 1 },
      { sizes: [20, 30], published: { u: [9.6e-5, 1.7e-5], p: [7.6e-4, 1.3e-4] }, ...SOLID_MARKS },
    ),
};

export const shell: VerificationCase = {
  name: '6-shell',
  tier: 'long',
  source: `${PAPER}, Table VII`,
  run: () =>
    study(
      { grid: sphericalShell, solution: solidSolution(0.25), endTime: 0.5, stepSize: (size) => 0.016 / size },
      {
        sizes: [2, 3, 4],
        published: { u: [1.1e-3, 2.2e-4, 7.3e-5], p: [3.8e-3, 7.0e-4, 2.2e-4] },
        ...SOLID_MARKS,
      },
    ),
};
