// What the nodes of linear scalar equations share.

import { InputError } from '../../../engine/diagnostic.ts';
import { constant, difference, product } from '../../../engine/expression/algebra.ts';
import { gradientOf } from '../../../engine/expression/calculus.ts';
import { type Expression, SPACE_VARIABLES } from '../../../engine/expression/expression.ts';
import {
  type NodeContext,
  type NodeResult,
  options,
  type ParameterValues,
} from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { ScalarSpec } from '../../../engine/physics/scalar/spec.ts';
import type { SystemSpec } from '../../../engine/plan/plan.ts';
import { type Declared, formula } from '../../parameters.ts';
import type { ScalarCondition } from '../../ports.ts';
import { GRID_INPUT, modelResult, SOLVER_PARAMETERS, solverSpec } from '../model.ts';
import { checkOrder } from '../order.ts';
import { gatherUnknowns, SCALAR_CONDITIONS_INPUT } from './conditions.ts';

export const SCALAR_INPUTS = { grid: GRID_INPUT, conditions: SCALAR_CONDITIONS_INPUT };

export const COMPATIBILITY_PAPER =
  'Al Hassanieh, Banks, Henshaw and Schwendeman, Local Compatibility Boundary Conditions for High-Order Accurate Finite-Difference Approximations of PDEs';

export const SCHEME_PARAMETERS = {
  closure: {
    kind: 'choice',
    label: 'Ghost points',
    help: 'How values beyond a boundary are found above second order. Compatibility conditions keep both the order and the time step. The others are for comparison.',
    default: 'compatibility',
    options: options({
      compatibility: 'Compatibility conditions',
      extrapolation: 'Extrapolation',
      reflection: 'Reflection',
    }),
    advanced: true,
  },
  ...SOLVER_PARAMETERS,
} as const;

/** A formula that may not change in time. */
export function steadyFormula(label: string, initial: number | string, help: string): Declared<'formula'> {
  return { ...formula(label, initial, help), variables: [...SPACE_VARIABLES] };
}

export function requirePositive(value: Expression, parameter: string): void {
  if (value.kind !== 'number' || value.value > 0) return;
  throw new InputError(`${value.value} is out of range.`, 'Give a value above 0.', { parameter });
}

/** div(diffusivity grad u) - velocity . grad u + reaction u. */
export function transportCoefficients(
  { dimension }: OversetGridSpec,
  diffusivity: Expression,
  velocity: Expression[] = [],
  reaction = constant(0),
): ScalarSpec['coefficients'] {
  const drift = gradientOf(diffusivity, dimension).map((slope, a) =>
    difference(slope, velocity[a] ?? constant(0)),
  );
  return { diffusion: diffusivity, drift, reaction };
}

/** speed^2 lap u. */
export function waveCoefficients(grid: OversetGridSpec, speed: Expression): ScalarSpec['coefficients'] {
  requirePositive(speed, 'speed');
  return { ...transportCoefficients(grid, constant(1)), diffusion: product(speed, speed) };
}

type Equation = Pick<ScalarSpec, 'evolution' | 'coefficients' | 'source' | 'conductivity' | 'background'> & {
  name?: string;
};

export function scalarResult(
  { grid, conditions }: { grid: OversetGridSpec; conditions: ScalarCondition[] },
  parameters: ParameterValues<typeof SCHEME_PARAMETERS> & { order: number },
  { name = 'u', ...equation }: Equation,
  context: NodeContext,
): NodeResult<{ model: SystemSpec }> {
  checkOrder(parameters.order, grid);
  const [unknown] = gatherUnknowns([name], conditions, grid, context);
  const solver = solverSpec(parameters, grid, equation.evolution.kind === 'steady' ? 'one' : 'many');
  const spec: ScalarSpec = {
    kind: 'scalar',
    node: context.node,
    grid,
    unknown,
    ...equation,
    closure: parameters.closure,
    solver,
  };
  return modelResult(spec, `Order ${parameters.order}`);
}
