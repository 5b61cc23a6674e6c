export interface LinearSolverSpec {
  method: 'direct' | 'multigrid' | 'bicgstab' | 'gmres';
  /** Relative residual at which an iterative method stops. */
  tolerance: number;
}

/** It is reused by the next solve. */
export interface SolveReport {
  converged: boolean;
  iterations: number;
  /** Relative to the right side. It is not finite if the data were not. */
  residual: number;
}

export interface Vector {
  data: Float64Array;
}

/**
 * Solves A x = b for arrays on the heap. A row without entries is no equation, and its x is left alone,
 * so that fields with holes serve as vectors.
 */
export interface LinearSolver {
  /** An iterative method starts from what x holds. For a direct one, x and b may be one array. */
  solve(x: Float64Array, b: Float64Array): SolveReport;
  /** Offered by a method for which several right sides together cost less than one by one. */
  solveAll?(x: Vector[], b: Vector[]): void;
  /** Takes new values for the same pattern. */
  update(values: Float64Array): void;
  dispose(): void;
}

export class SingularMatrixError extends Error {
  /** An equation that depends on the others. */
  readonly row: number;

  constructor(row: number) {
    super(`The matrix is singular at row ${row}.`);
    this.row = row;
  }
}
