// What the models of an incompressible flow share, so that one can take the place of another.
import { InputError } from '../../../engine/diagnostic.ts';
import { constant } from '../../../engine/expression/algebra.ts';
import { type NodeContext, options, type ParameterValues } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { FluidSpec } from '../../../engine/physics/fluid/spec.ts';
import { positive, vectorFormula } from '../../parameters.ts';
import { FLOW_CONDITION, type FlowCondition } from '../../ports.ts';
import { gatherConditions } from '../conditions.ts';
import { GRID_INPUT } from '../model.ts';

export const FLOW_INPUTS = {
  grid: GRID_INPUT,
  conditions: {
    type: FLOW_CONDITION,
    label: 'Conditions',
    help: 'One for each boundary. The fluid starts at rest unless an initial flow is wired in too.',
    multiple: true,
    optional: true,
  },
} as const;

export const FLUID_PARAMETERS = {
  viscosity: positive(
    'Viscosity',
    0.02,
    'The kinematic viscosity ν. The Reynolds number is speed × length / ν.',
  ),
  density: positive('Density', 1, 'It scales pressures and forces.'),
  bodyForce: vectorFormula('Body force', [0, 0, 0], 'The force f per unit mass.'),
};

export const FLOW_EQUATIONS = {
  kind: 'choice',
  label: 'Equations',
  help: 'Stokes flow leaves out (u·∇)u, as is right where viscosity far outweighs inertia.',
  default: 'navier-stokes',
  options: options({ 'navier-stokes': 'Navier-Stokes', stokes: 'Stokes' }),
} as const;

/** `examples` are conditions to suggest for a boundary that has none. */
export function fluidSpec(
  grid: OversetGridSpec,
  conditions: FlowCondition[],
  { viscosity, density, bodyForce }: ParameterValues<typeof FLUID_PARAMETERS>,
  context: NodeContext,
  examples = '“Wall”, “Inflow” or “Outflow”',
): FluidSpec {
  const { boundaries, initial, exact } = gatherConditions(conditions, grid, examples, context);
  return {
    node: context.node,
    grid,
    viscosity,
    density,
    bodyForce,
    initialVelocity: initial ?? Array.from({ length: grid.dimension }, () => constant(0)),
    boundaries,
    ...(exact && { exact }),
  };
}

/** For the schemes that have no condition on the pressure at a wall, which the exact one could replace. */
export function warnOfGivenPressure(conditions: FlowCondition[], { warn }: NodeContext): void {
  const giver = conditions.find((condition) => condition.role === 'exact' && condition.exact.pressureOn);
  if (!giver) return;
  warn('Only “Incompressible flow” takes the exact pressure on a boundary.', 'Leave this empty.', {
    node: giver.node,
    parameter: 'pressureOn',
  });
}

export function requireUnrefined({ refinement }: OversetGridSpec, scheme: string): void {
  if (!refinement) return;
  throw new InputError(
    `${scheme} solves for its pressure over the whole grid at once, so it cannot be refined.`,
    'Remove the refinement, and use finer cells where detail matters.',
    { node: refinement.node },
  );
}
