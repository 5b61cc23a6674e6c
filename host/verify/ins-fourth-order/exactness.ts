import { evaluate } from '../../../engine/expression/evaluate.ts';
import { wholeBox } from '../../../engine/field/region.ts';
import { forEachPoint, localIndex } from '../../../engine/grid/layout.ts';
import { IncompressibleFlow } from '../../../engine/physics/incompressible/flow.ts';
import { atLeast, below, type Check, type VerificationCase } from '../case.ts';
import { box, type GridRecipe, unitSquare } from '../grids.ts';
import { POLYNOMIAL, POLYNOMIAL_3D } from '../ins-split-step/solutions.ts';
import { type FlowSolution, manufacturedFlowGraph } from '../manufactured-flow.ts';
import { finalModel } from '../run-graph.ts';
import { turnedSquare } from './grids.ts';
import { FLOW, PAPER, planeSolution } from './solutions.ts';

/** The largest error at the end in any entry of the velocity, or in the pressure less its level. Ghosts count. */
function worstError(grid: GridRecipe, solution: FlowSolution, scheme: string): number {
  const stepper = { endTime: 0.1, scheme, step: 'fixed', stepSize: 0.01 };
  const flow = finalModel(
    manufacturedFlowGraph({ grid, solution, flow: { ...FLOW, solver: 'direct' }, stepper }),
  );
  if (!(flow instanceof IncompressibleFlow) || !flow.spec.exact)
    throw new Error('The flow is not manufactured.');
  const { space, velocity, pressure } = flow;
  const formulas = [...flow.spec.exact.velocity, flow.spec.exact.pressure];
  const [patch] = space.grid.patches;
  const errorsAt = (local: number): number[] => {
    const [x, y, z = 0] = space.positionOf(patch, local);
    return [...velocity.components, pressure].map(
      ({ data }, n) => data[local] - evaluate(formulas[n], { x, y, z, t: stepper.endTime }),
    );
  };
  const level = errorsAt(patch.layout.origin).map((error, n) => (n === space.axes.length ? error : 0));
  let worst = 0;
  forEachPoint(patch.layout, wholeBox(patch), (_, i, j, k) => {
    const errors = errorsAt(localIndex(patch.layout, i, j, k));
    worst = Math.max(worst, ...errors.map((error, n) => Math.abs(error - level[n])));
  });
  return worst;
}

export const exactness: VerificationCase = {
  name: '1-polynomial',
  tier: 'quick',
  source: `${PAPER}, section 5.1`,
  run: async () => {
    const problems: [string, GridRecipe, FlowSolution, string[]][] = [
      ['square', unitSquare(10), POLYNOMIAL, ['explicit', 'imex4']],
      ['turned-square', turnedSquare(10, 30), POLYNOMIAL, ['pc4']],
      ['cube', box(6), POLYNOMIAL_3D, ['pc4']],
    ];
    const checks = problems.flatMap(([name, grid, solution, schemes]) =>
      schemes.map(
        (scheme): Check => ({
          name: `${name}-${scheme}`,
          measured: worstError(grid, solution, scheme),
          mark: below(1e-9),
        }),
      ),
    );
    const control = worstError(unitSquare(10), planeSolution(0.5), 'explicit');
    return [...checks, { name: 'control-not-a-polynomial', measured: control, mark: atLeast(1e-4) }];
  },
};
