import type { KrylovSystem } from './krylov.ts';
import type { SolveReport } from './solver.ts';

/**
 * Hestenes and Stiefel's method, for a symmetric system with a symmetric preconditioner M. It adds to x the solution
 * of A e = r, and always takes one step. The residual is measured as the root of r . M r, which estimates the error
 * in the norm of A, and it stops at `tolerance` times `scale`, or once it has fallen to the share `reduction` of the first.
 */
export function conjugateGradients(
  { vectors, multiply, precondition }: KrylovSystem,
  tolerance: number,
  mostIterations: number,
): (x: Float64Array, r: Float64Array, scale: number, reduction: number) => SolveReport {
  const [direction, work] = [vectors.create(), vectors.create()];
  const report = { converged: false, iterations: 0, residual: 0 };
  return (x, r, scale, reduction) => {
    precondition(direction, r);
    let square = vectors.dot(r, direction);
    const target = Math.max((tolerance * scale) ** 2, reduction ** 2 * square);
    // Below this the residual is rounding error, on which a step would divide zero by zero.
    let least = (Number.EPSILON * scale) ** 2;
    for (report.iterations = 0; square > least && report.iterations < mostIterations; report.iterations++) {
      multiply(work, direction);
      const length = square / vectors.dot(direction, work);
      vectors.combine(x, 1, direction, length);
      vectors.combine(r, 1, work, -length);
      precondition(work, r);
      const next = vectors.dot(r, work);
      vectors.combine(direction, next / square, work, 1);
      square = next;
      least = target;
    }
    // Otherwise the guess would pass for the solution of data that are not finite.
    if (!Number.isFinite(square)) x.fill(Number.NaN);
    report.converged = square <= Math.max(least, target);
    report.residual = Math.sqrt(Math.abs(square));
    return report;
  };
}
