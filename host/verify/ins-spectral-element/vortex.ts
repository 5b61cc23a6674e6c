import { atMost, type VerificationCase } from '../case.ts';
import { component, overset, rectangle } from '../grids.ts';
import { addOutput, addStatistics } from '../parts.ts';
import { measureGraph } from '../run-graph.ts';
import { PAPER, spectralGraph } from './problem.ts';

const RADIUS = 0.1;
const VISCOSITY = RADIUS / 140;
const ELEMENT = 1.25 * RADIUS;
/** The vortex starts this far before the middle of the overlap, and ends as far past it. */
const REACH = 4 * RADIUS;

/** Taylor's vortex, the paper's (79) to (81), whose peak swirl at t = 0 is the speed of the stream. */
function vortex(): string[] {
  const age = `(1 + ${(2 * VISCOSITY) / RADIUS ** 2}*t)`;
  const x = `(x - t + ${REACH})`;
  const spin = `exp(0.5 - (${x}^2 + y^2)/(${2 * RADIUS ** 2}*${age}))/(${RADIUS}*${age}^2)`;
  return [`1 - y*${spin}`, `${x}*${spin}`];
}

/** The largest L2 error of each component on the way. `spans` are those of the meshes along x, in elements. */
function errorsOn(spans: number[][]): Promise<Record<string, number>> {
  const velocity = vortex();
  return measureGraph(
    spectralGraph({
      grid: (graph) =>
        overset(
          graph,
          spans.map(([from, to], n) => {
            const ends = {
              left: n === 0 ? 'inlet' : 'overlap',
              right: n === spans.length - 1 ? 'outlet' : 'overlap',
            };
            const mapping = rectangle(graph, [from * ELEMENT, -3 * ELEMENT], [to * ELEMENT, 3 * ELEMENT], {
              ...ends,
              bottom: 'inlet',
              top: 'inlet',
            });
            return component(graph, mapping, [Math.round(to - from), 6]);
          }),
        ),
      conditions: {
        'physics.initial-flow': { velocity },
        'physics.inflow': { velocity },
        'physics.outflow': {},
      },
      flow: { viscosity: VISCOSITY, degree: 9, dealiased: false, tolerance: 1e-11 },
      stepper: { endTime: 2 * REACH, step: 'fixed', stepSize: 1e-4, iterations: 4 },
      outputs: (graph, solution) => {
        for (const [a, field] of ['u', 'v'].entries()) {
          const error = { field, norm: 'l2', against: 'formula', exact: velocity[a] };
          addStatistics(graph, addOutput(graph, solution, ['error', error]), {
            maximum: field,
            from: 0.1 * REACH,
          });
        }
      },
    }),
  );
}

export const vortexCase: VerificationCase = {
  name: 'vortex-crossing',
  tier: 'long',
  source: `${PAPER}, Figure 16`,
  run: async () => {
    const one = await errorsOn([[-6, 9]]);
    const two = await errorsOn([
      [-6, 1],
      [-0.7, 9.3],
    ]);
    return ['u', 'v'].map((field) => ({
      name: `${field}-error`,
      measured: two[field],
      mark: atMost(3 * one[field]),
    }));
  },
};
