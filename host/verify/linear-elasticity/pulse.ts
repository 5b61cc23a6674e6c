import { atLeast, type Check, rateOf, type VerificationCase, withinFactor } from '../case.ts';
import { component, type GridRecipe, overset, rectangle, refined, sides } from '../grids.ts';
import type { SolidProblem } from '../solid/graph.ts';
import { SolidRun } from '../solid/run.ts';
import { PAPER, SCHEMES, type Scheme } from './paper.ts';

const REFINEMENTS = [2, 4, 8];
const SETTINGS = {
  'second-order': { tolerance: 1e-4, unknown: 'displacement', errors: [6.1e-3, 1.5e-3, 3.9e-4] },
  'first-order': { tolerance: 1e-3, unknown: 'stress', errors: [1.1e-2, 2.5e-3, 6.3e-4] },
} as const;

function turnedSquare(j: number): GridRecipe {
  return (graph) => {
    const inner = rectangle(graph, [-0.4, -0.4], [0.4, 0.4], sides('overlap'));
    const turned = graph.add('geometry.transform', { angle: 30 }, { inputs: { mapping: inner } });
    return overset(graph, [
      component(graph, rectangle(graph, [-1, -1], [1, 1]), [20 * j, 20 * j]),
      component(graph, turned, [8 * j, 8 * j], 1),
    ]);
  };
}

/** Every unknown is the pulse. Its width is the one that gives the paper's errors, not the one in its text. */
function travellingPulse(j: number, scheme: Scheme): SolidProblem {
  const { tolerance } = SETTINGS[scheme];
  const both = ['pulse', 'pulse'];
  const exact = {
    displacement: both,
    independent: true,
    velocity: both,
    normalStress: both,
    shearStress: ['pulse', 0, 0],
  };
  return {
    grid: refined(turnedSquare(j), {
      ratio: 2,
      slopeWeight: 1,
      curvatureWeight: 1,
      tolerance,
      smoothing: 1,
      interval: 4,
    }),
    model: { scheme },
    names: { pulse: 'exp(-30*((x + 0.5 - t)^2 + (y + 0.5 - t)^2))' },
    conditions: [['displacement'], ['exact-motion', exact]],
    stepper: { endTime: 1 },
  };
}

/** The final error, and how many component grids were refined when the pulse was on the edge of the inner one. */
function follow(j: number, scheme: Scheme): { error: number; refinedGrids: number } {
  const run = new SolidRun(travellingPulse(j, scheme));
  while (run.time < 0.2) run.advance(1);
  const { space } = run.simulation.models[0];
  const refinedGrids = space
    .interior()
    .filter(({ patch, points }) => points > 0 && !space.grid.patches.includes(patch)).length;
  run.advance();
  return { error: run.norm(SETTINGS[scheme].unknown)(), refinedGrids };
}

export const refinedPulse: VerificationCase = {
  name: '5-refined-pulse',
  tier: 'medium',
  source: `${PAPER}, figure 19`,
  run: async () =>
    SCHEMES.flatMap((scheme): Check[] => {
      const { unknown, errors } = SETTINGS[scheme];
      const runs = REFINEMENTS.map((j) => follow(j, scheme));
      return [
        ...runs.map(({ error }, n) => ({
          name: `${scheme}-${unknown}-j${REFINEMENTS[n]}`,
          measured: error,
          mark: withinFactor(3, errors[n]),
        })),
        {
          name: `${scheme}-rate`,
          measured: rateOf(REFINEMENTS, runs, 'error'),
          mark: atLeast(1.8),
        },
        {
          name: `${scheme}-grids-refined-at-the-overlap`,
          measured: Math.min(...runs.map(({ refinedGrids }) => refinedGrids)),
          mark: atLeast(2),
        },
      ];
    }),
};
