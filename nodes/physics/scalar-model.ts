// What the nodes of linear scalar equations share.
import { InputError, type Place } from '../../engine/diagnostic.ts';
import { constant, difference, product } from '../../engine/expression/algebra.ts';
import { gradientOf } from '../../engine/expression/calculus.ts';
import { type Expression, SPACE_VARIABLES } from '../../engine/expression/expression.ts';
import {
  type Needs,
  type NodeContext,
  type NodeResult,
  options,
  type ParameterValues,
} from '../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import type { ScalarSpec } from '../../engine/physics/scalar/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { type Declared, formula } from '../parameters.ts';
import type { ScalarCondition } from '../ports.ts';
import { GRID_INPUT, modelResult, SOLVER_PARAMETERS, solverSpec } from './model.ts';
import { gatherUnknowns, SCALAR_CONDITIONS_INPUT } from './scalar-conditions.ts';

export const SCALAR_INPUTS = { grid: GRID_INPUT, conditions: SCALAR_CONDITIONS_INPUT };

export const COMPATIBILITY_PAPER =
  'Al Hassanieh, Banks, Henshaw and Schwendeman, Local Compatibility Boundary Conditions for High-Order Accurate Finite-Difference Approximations of PDEs';

export function orderParameter(initial: number): Declared<'number'> {
  const help = 'The order of accuracy in space: 2, 4 or, in 2D, 6. The grid widens its overlaps to suit.';
  return { kind: 'number', label: 'Order', help, default: initial, min: 2, max: 6, integer: true };
}

export function orderNeeds({ order }: { order: number }): Needs {
  const layers = Math.floor(order / 2);
  return { layers, interpolationWidth: 2 * layers + 1 };
}

export function checkOrder(
  order: number,
  { dimension, layers, order: gridOrder = 2 * layers }: OversetGridSpec,
  place: Place = { parameter: 'order' },
): void {
  if (order % 2 === 1) throw new InputError(`There is no scheme of order ${order}.`, 'Use 2, 4 or 6.', place);
  if (order === 6 && dimension === 3) throw new InputError('Order 6 is for 2D grids.', 'Use 2 or 4.', place);
  if (order !== gridOrder)
    throw new InputError(
      `Another model on this grid is of order ${gridOrder}.`,
      'Give both one order, or each its own overset grid.',
      place,
    );
}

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
