import type { Runtime } from '../kernel/runtime.ts';
import { DirectSolver } from './direct/direct-solver.ts';
import { gmres } from './gmres.ts';
import type { KrylovMethod, LinearMap } from './krylov.ts';
import type { SolveReport } from './solver.ts';
import type { SparseMatrix } from './sparse-matrix.ts';
import { Vectors } from './vectors.ts';
import { Workspace } from './workspace.ts';

/** Ordering and factorising a 2D matrix takes about as long as this many iterations. */
const FACTORISATION_COST = 100;
const MOST_ITERATIONS = 40;

interface ChangingSystem {
  length: number;
  /** It must give zero in the rows that are no equations. */
  multiply: LinearMap;
  /** The matrix of that product. */
  assemble(): SparseMatrix;
  /** The rough size of a diagonal entry, for rows that have appeared since the last factorisation. */
  diagonal: number;
}

/**
 * Solves a system of which a few rows change between solves, as those of a moving fringe do. GMRES is preconditioned
 * by the factors of an earlier matrix, which are renewed once a solve costs more than the mean since they were made.
 */
export class LaggedSolver {
  factorisations = 0;
  iterations = 0;
  readonly #runtime: Runtime;
  readonly #system: ChangingSystem;
  readonly #tolerance: number;
  readonly #vectors: Vectors;
  readonly #iterate: KrylovMethod;
  #factors: DirectSolver | undefined;
  #state: 'exact' | 'stale' | 'spent' = 'spent';
  readonly #sinceFactorising = { solves: 0, cost: 0 };

  constructor(runtime: Runtime, system: ChangingSystem, tolerance: number) {
    const vectors = new Vectors(new Workspace(runtime), system.length);
    this.#runtime = runtime;
    this.#system = system;
    this.#tolerance = tolerance;
    this.#vectors = vectors;
    this.#iterate = gmres({
      vectors,
      multiply: system.multiply,
      precondition: (result, residual) => {
        vectors.combine(result, 0, residual, 1 / system.diagonal);
        this.#factors?.solve(result, residual);
      },
    });
  }

  /** Must follow any change of the matrix. */
  changed(): void {
    if (this.#state === 'exact') this.#state = 'stale';
  }

  /** Starts from zero, and spoils b. */
  solve(x: Float64Array, b: Float64Array): SolveReport {
    x.fill(0);
    if (this.#state !== 'stale') return this.#exactFactors().solve(x, b);
    const target = this.#tolerance * this.#vectors.norm(b);
    const report = this.#iterate(x, b, { target, mostIterations: MOST_ITERATIONS });
    const since = this.#sinceFactorising;
    since.solves++;
    since.cost += report.iterations;
    this.iterations += report.iterations;
    if (!report.converged || report.iterations > since.cost / since.solves) this.#state = 'spent';
    if (report.converged || !Number.isFinite(report.residual)) return report;
    const finished = this.#exactFactors().solve(b, b);
    this.#vectors.combine(x, 1, b, 1);
    return finished;
  }

  #exactFactors(): DirectSolver {
    if (this.#factors && this.#state === 'exact') return this.#factors;
    this.#factors?.dispose();
    this.#factors = undefined;
    this.#factors = new DirectSolver(this.#runtime, this.#system.assemble());
    this.#state = 'exact';
    this.factorisations++;
    Object.assign(this.#sinceFactorising, { solves: 1, cost: FACTORISATION_COST });
    return this.#factors;
  }
}
