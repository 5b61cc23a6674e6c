import type { Tier, VerificationCase } from '../case.ts';
import { component, type GridRecipe, overset } from '../grids.ts';
import { dropChecks, finalErrors, PAPER, worst } from './problem.ts';

/** Three curved blocks round a sphere, in a box that has every kind of boundary. */
const sphereInBox: GridRecipe = (graph) => {
  const sides = { left: 'inlet', right: 'outlet', bottom: 'side', top: 'side', back: 'side', front: 'inlet' };
  const box = graph.add('geometry.box', { lower: [-1.2, -1.2, -1.2], upper: [1.2, 1.2, 1.2], ...sides });
  const shell = graph.add('geometry.sphere', { innerRadius: 0.35, outerRadius: 1.1, overlap: 20 });
  return overset(graph, [component(graph, box, [3, 3, 3]), component(graph, shell, [6, 2, 2], 1)]);
};

function manufactured(degrees: number[], tier: Tier): VerificationCase {
  const run: VerificationCase['run'] = async () => {
    const runs = degrees.map((degree) =>
      finalErrors({
        grid: sphereInBox,
        conditions: {
          'physics.manufactured-flow': {
            velocity: [
              '2*sin(x)*cos(y)*cos(z)*cos(t)',
              '-cos(x)*sin(y)*cos(z)*cos(t)',
              '-cos(x)*cos(y)*sin(z)*cos(t)',
            ],
            pressure: 'sin(x)*cos(y)*sin(z + t)',
          },
          'physics.wall': {},
          'physics.inflow': {},
          'physics.outflow': {},
          'physics.slip': { boundaries: ['side'] },
        },
        flow: { viscosity: 0.05, degree, tolerance: 0.1 ** (degree + 2) },
        stepper: { endTime: 0.02, step: 'fixed', stepSize: 2e-3 },
      }),
    );
    return (['velocity', 'pressure'] as const).flatMap((name) =>
      dropChecks(
        name,
        degrees,
        runs.map((errors) => worst(errors[name], 'l2')),
        10,
      ),
    );
  };
  return { name: `manufactured-3d-to-${degrees.at(-1)}`, tier, source: `${PAPER}, Section 2.2.6`, run };
}

export const manufacturedCases: VerificationCase[] = [
  manufactured([4, 6], 'quick'),
  manufactured([5, 7, 9], 'medium'),
];
