import type { NodeContext, ParameterValues } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { StaggeredSpec } from '../../../engine/physics/staggered/spec.ts';
import type { FlowCondition } from '../../ports.ts';
import { FLOW_EQUATIONS, FLUID_PARAMETERS, fluidSpec, warnOfGivenPressure } from '../flow/model.ts';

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

export function staggeredSpec(
  grid: OversetGridSpec,
  conditions: FlowCondition[],
  parameters: ParameterValues<typeof STAGGERED_PARAMETERS> & { tolerance: number },
  context: NodeContext,
): StaggeredSpec {
  const fluid = fluidSpec(grid, conditions, parameters, context, '“Wall”, “Inflow” or “Slip wall”');
  warnOfGivenPressure(conditions, context);
  if (grid.overlap === undefined && grid.components.length > 1) {
    context.warn(
      'The overlap is the minimum, which shrinks with the cells. A staggered scheme then converges slowly, or not at all.',
      'Choose a fixed overlap of three or more of the coarsest cells, and keep it as you refine.',
      { node: grid.node, parameter: 'overlap' },
    );
  }
  const { equations, projectsStart, tolerance } = parameters;
  return { ...fluid, ...(equations === 'stokes' && { equations }), projectsStart, tolerance };
}
