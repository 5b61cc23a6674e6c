import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';
import type { UnknownSpec } from '../scalar/spec.ts';

/** The user's own system. Its right sides hold the variables of `engine/expression/jets.ts`. */
export interface EquationSpec {
  kind: 'equation';
  node: string;
  grid: OversetGridSpec;
  equations: { unknown: UnknownSpec; timeOrder: 1 | 2; rightSide: Expression }[];
  solver: LinearSolverSpec;
}
