import { type Check, inTurn, rateChecks, type VerificationCase } from '../case.ts';
import { circleInChannel, type GridRecipe, sphereInBox } from '../grids.ts';
import { type FlowSolution, manufacturedFlowGraph } from '../manufactured-flow.ts';
import { measureGraph } from '../run-graph.ts';
import { PAPER, POLYNOMIAL, POLYNOMIAL_3D } from './solutions.ts';

interface Study {
  grid: (refinement: number) => GridRecipe;
  refinements: number[];
  solution: FlowSolution;
  endTime: number;
  publishedRates: Record<string, number>;
  leastRate: number;
}

async function rates({
  grid,
  refinements,
  solution,
  endTime,
  publishedRates,
  leastRate,
}: Study): Promise<Check[]> {
  const stepper = { endTime, scheme: 'explicit' };
  // Our own source on walls spares a coarse grid more of its error than a fine one, which hides part of the rate.
  const flow = { viscosity: 0.1, wallSource: 'differences' };
  const errors = await inTurn(refinements, (n) =>
    measureGraph(manufacturedFlowGraph({ grid: grid(n), solution, flow, stepper })),
  );
  return rateChecks(refinements, errors, publishedRates, leastRate);
}

export const circleConvergence: VerificationCase = {
  name: '5-circle-in-channel',
  tier: 'medium',
  source: `${PAPER}, Table 2`,
  run: () =>
    rates({
      grid: (n) =>
        circleInChannel({
          lower: [-2, -2],
          upper: [2, 2],
          cells: [12 * n, 12 * n],
          outerRadius: 1.2,
          ringCells: [15 * n, 2 * n],
        }),
      // The coarsest ring has two cells across, and is not yet converging.
      refinements: [2, 4, 8],
      solution: POLYNOMIAL,
      endTime: 0.5,
      publishedRates: { p: 2.9, u: 2.3, v: 2.7, divergence: 2.0 },
      leastRate: 1.8,
    }),
};

export const sphereConvergence: VerificationCase = {
  name: '6-sphere-in-box',
  tier: 'medium',
  source: `${PAPER}, Table 3`,
  run: () =>
    rates({
      grid: sphereInBox,
      refinements: [1, 2, 3],
      solution: POLYNOMIAL_3D,
      endTime: 0.1,
      publishedRates: { p: 2.0, u: 1.8, v: 2.0, w: 2.2, divergence: 1.9 },
      leastRate: 1.7,
    }),
};
