import { InputError } from '../../../engine/diagnostic.ts';
import { parseEquations, type TypedEquation } from '../../../engine/expression/equations.ts';
import { SPACE_VARIABLES, TIME_VARIABLE } from '../../../engine/expression/expression.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { defineNode, type NodeContext } from '../../../engine/graph/declaration.ts';
import type { EquationSpec } from '../../../engine/physics/equation/spec.ts';
import type { UnknownSpec } from '../../../engine/physics/scalar/spec.ts';
import { MODEL_OUTPUT, modelResult, SOLVER_PARAMETERS, solverSpec } from '../model.ts';
import { checkOrder, orderNeeds, orderParameter } from '../order.ts';
import { gatherUnknowns } from './conditions.ts';
import { SCALAR_INPUTS } from './model.ts';

function read(text: string, dimension: number, { scope }: NodeContext): TypedEquation[] {
  const coordinates = [...SPACE_VARIABLES.slice(0, dimension), TIME_VARIABLE];
  try {
    return parseEquations(text, {
      dimension,
      names: scope.names(),
      resolve: (name) => scope.resolve(name, coordinates),
    });
  } catch (error) {
    if (error instanceof InputError) error.place.parameter = 'equations';
    throw error;
  }
}

function requireAllExactOrNone(unknowns: UnknownSpec[]): void {
  const missing = unknowns.find(({ exact }) => !exact);
  if (!missing || unknowns.every(({ exact }) => !exact)) return;
  throw new InputError(
    `Other unknowns have an exact solution, and ${quote(missing.name)} has none.`,
    'Give each one its own.',
    { port: 'conditions' },
  );
}

export const equation = defineNode({
  type: 'physics.equation',
  version: 1,
  label: 'Custom equation',
  help: 'A system of your own, one equation a line, each with a first or second time derivative on its left. Use laplacian(…), dx(…), dy(…) and dz(…), or u_x, u_xy and the like. A line such as “r = u*v” names a part, and # starts a comment.',
  equations: ['∂u/∂t = F(u, ∇u, ∇∇u, x, t)', '∂²u/∂t² = F(u, ∂u/∂t, ∇u, ∇∇u, x, t)'],
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    equations: {
      kind: 'text',
      label: 'Equations',
      help: 'They may use the graph’s parameters, the coordinates and t.',
      default: 'u_t = 0.01*laplacian(u) + u*(1 - u)',
    },
    order: orderParameter(2),
    ...SOLVER_PARAMETERS,
  },
  needs: orderNeeds,
  compile({ grid, conditions }, parameters, context) {
    const typed = read(parameters.equations, grid.dimension, context);
    checkOrder(parameters.order, grid);
    const names = typed.map(({ name }) => name);
    const unknowns = gatherUnknowns(names, conditions, grid, context);
    requireAllExactOrNone(unknowns);
    const equations = typed.map(({ timeOrder, rightSide }, n) => ({
      unknown: unknowns[n],
      timeOrder,
      rightSide,
    }));
    const spec: EquationSpec = {
      kind: 'equation',
      node: context.node,
      grid,
      equations,
      solver: solverSpec(parameters, grid),
    };
    return modelResult(spec, `${names.join(', ')} at order ${parameters.order}`);
  },
});
