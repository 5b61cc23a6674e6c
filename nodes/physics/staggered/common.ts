import { InputError } from '../../../engine/diagnostic.ts';
import { constant } from '../../../engine/expression/algebra.ts';
import type { NodeContext } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { StaggeredSpec } from '../../../engine/physics/staggered/spec.ts';
import type { FlowCondition } from '../../ports.ts';
import { gatherConditions } from '../conditions.ts';
import { FLOW_EQUATIONS, FLUID_PARAMETERS } from '../incompressible-flow.ts';

export const STAGGERED_PARAMETERS = {
  ...FLUID_PARAMETERS,
  equations: FLOW_EQUATIONS,
  projectsStart: {
    kind: 'switch',
    label: 'Project the initial flow',
    help: 'Removes its divergence before the first step. Leave it off to follow an impulsive start.',
    default: true,
    advanced: true,
  },
} as const;

type Shared = Pick<StaggeredSpec, 'viscosity' | 'density' | 'bodyForce' | 'projectsStart' | 'tolerance'> & {
  equations: 'navier-stokes' | 'stokes';
};

export function staggeredSpec(
  grid: OversetGridSpec,
  conditions: FlowCondition[],
  parameters: Shared,
  context: NodeContext,
): StaggeredSpec {
  const { boundaries, initial, exact } = gatherConditions(
    conditions,
    grid,
    '“Wall”, “Inflow” or “Slip”',
    context,
  );
  if (grid.overlap === undefined && grid.components.length > 1) {
    context.warn(
      'The overlap is the minimum, which shrinks with the cells. A staggered scheme then converges slowly, or not at all.',
      'Choose a fixed overlap of three or more of the coarsest cells, and keep it as you refine.',
      { node: grid.node, parameter: 'overlap' },
    );
  }
  const { viscosity, density, bodyForce, projectsStart, tolerance } = parameters;
  return {
    node: context.node,
    grid,
    ...{ viscosity, density, bodyForce, projectsStart, tolerance },
    ...(parameters.equations === 'stokes' && { equations: 'stokes' }),
    initialVelocity: initial ?? bodyForce.map(() => constant(0)),
    boundaries,
    ...(exact && { exact }),
  };
}

export function requireUnrefined({ refinement }: OversetGridSpec): void {
  if (!refinement) return;
  throw new InputError(
    'A staggered flow solves for its pressure over the whole grid at once, and refinement serves only explicit models.',
    'Remove the refinement, and use finer cells where detail matters.',
    { node: refinement.node },
  );
}
