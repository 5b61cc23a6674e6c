import type { SolveReport } from './solver.ts';
import type { Vectors } from './vectors.ts';

export type LinearMap = (result: Float64Array, argument: Float64Array) => void;

/** Preconditioning is from the right, so the residual that is watched is the true one. */
export interface KrylovSystem {
  vectors: Vectors;
  multiply: LinearMap;
  precondition: LinearMap;
}

export interface Stopping {
  /** The norm of the residual at which to stop. */
  target: number;
  mostIterations: number;
  onIteration?: (residual: number) => void;
}

/**
 * Adds to x the solution of A e = residual, and leaves what is left of the residual in its array.
 * The report's residual is absolute.
 */
export type KrylovMethod = (x: Float64Array, residual: Float64Array, stopping: Stopping) => SolveReport;

/** Van der Vorst's stabilised biconjugate gradients, started afresh after a breakdown. It stops by `size`, if given. */
export function bicgstab(
  { vectors, multiply, precondition }: KrylovSystem,
  size?: (residual: Float64Array) => number,
): KrylovMethod {
  const measure = size ?? ((residual: Float64Array): number => vectors.norm(residual));
  const [shadow, p, v, t, z] = Array.from({ length: 5 }, () => vectors.create());
  const report = { converged: false, iterations: 0, residual: 0 };
  return (x, r, { target, mostIterations, onIteration }) => {
    let norm = measure(r);
    let [rho, alpha, omega, shadowNorm] = [0, 0, 0, 0];
    for (report.iterations = 0; norm > target && report.iterations < mostIterations; report.iterations++) {
      const nextRho = omega === 0 ? 0 : vectors.dot(shadow, r);
      if (Math.abs(nextRho) <= 1e-14 * norm * shadowNorm) {
        shadow.set(r);
        p.set(r);
        shadowNorm = size ? vectors.norm(r) : norm;
        rho = shadowNorm * shadowNorm;
      } else {
        vectors.combine(p, 1, v, -omega);
        vectors.combine(p, (nextRho / rho) * (alpha / omega), r, 1);
        rho = nextRho;
      }
      precondition(z, p);
      multiply(v, z);
      alpha = rho / vectors.dot(shadow, v);
      vectors.combine(x, 1, z, alpha);
      vectors.combine(r, 1, v, -alpha);
      norm = measure(r);
      if (norm > target) {
        precondition(z, r);
        multiply(t, z);
        omega = vectors.dot(t, r) / vectors.dot(t, t);
        vectors.combine(x, 1, z, omega);
        vectors.combine(r, 1, t, -omega);
        norm = measure(r);
      }
      onIteration?.(norm);
    }
    report.converged = norm <= target;
    report.residual = norm;
    return report;
  };
}
