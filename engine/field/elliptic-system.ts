import type { SolveReport } from '../linear/solver.ts';
import type { BoundaryRules } from './boundary-rules.ts';
import type { Field } from './field.ts';
import type { ScalarOperator } from './operators.ts';
import type { Space } from './space.ts';

/** The equations that an elliptic solver works on, without their data. */
export interface EllipticSystem {
  space: Space;
  rules: BoundaryRules;
  /** How many fields it couples. They lie end to end. */
  components: number;
  /** The weight of the unknown itself, which the operator includes. */
  identity: number;
  /** Multigrid asks for the operator on coarser spaces too. */
  operatorOn(space: Space): ScalarOperator;
  /** A singular system has one more unknown, a constant added to every equation, and a mean of zero. */
  singular: boolean;
}

/** The right side holds the boundary data too: values on the faces, and slopes at their ghosts. */
export interface SystemSolver {
  /** Must come before the first solve, and follow any change of the operator or the grid. */
  update(sameOperator?: boolean): void;
  /** Leaves x complete, with its interpolation points and ghosts. `betweenCycles` may change the boundary data. */
  solve(x: Float64Array, b: Float64Array, betweenCycles?: () => void): SolveReport;
  /** Solves for several right sides at once, or returns false if the method gains nothing by that. */
  solveAll?(x: Field[], b: Field[]): boolean;
  dispose?(): void;
}
