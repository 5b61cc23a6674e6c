import type { Runtime } from '../../kernel/runtime.ts';
import { ReducedSystem } from '../reduced-system.ts';
import { type LinearSolver, SingularMatrixError, type SolveReport, type Vector } from '../solver.ts';
import type { SparseMatrix } from '../sparse-matrix.ts';
import { Vectors } from '../vectors.ts';
import { Workspace } from '../workspace.ts';
import { type Analysis, analyse } from './analysis.ts';
import { factorise } from './factorise.ts';
import { Factors } from './factors.ts';
import { type Placement, Substitution } from './substitution.ts';

/** For a trial solution of size one, in rows scaled to one. */
const TOLERATED_RESIDUAL = 1e-10;
const TOLERATED_ERROR = 1e-3;
const MOST_REFINEMENTS = 3;
/** Products with this, modulo 2^32, scatter evenly. */
const GOLDEN_BITS = 0x9e3779b1;

/**
 * Sparse LU. Pivots are exchanged only within a front, so each factorisation is tried on a known solution,
 * and solves are refined if that shows the need.
 */
export class DirectSolver implements LinearSolver {
  readonly #workspace: Workspace;
  readonly #system: ReducedSystem;
  readonly #analysis: Analysis;
  readonly #factors: Factors;
  readonly #vectors: Vectors;
  readonly #x: Float64Array;
  readonly #b: Float64Array;
  readonly #residual: Float64Array;
  /** For the caller's vectors, and by their number. */
  readonly #placement: Placement;
  readonly #substitutions: Substitution[] = [];
  readonly #reducedSubstitution: Substitution;
  readonly #pair: Vector[][];
  readonly #report = { converged: true, iterations: 0, residual: 0 };
  #refinements = 0;

  constructor(runtime: Runtime, matrix: SparseMatrix) {
    this.#workspace = new Workspace(runtime);
    this.#system = new ReducedSystem(this.#workspace, matrix);
    this.#analysis = analyse(this.#system.matrix);
    this.#factors = new Factors(this.#workspace, this.#analysis);
    const vectors = new Vectors(this.#workspace, this.#system.matrix.size);
    this.#vectors = vectors;
    [this.#x, this.#b, this.#residual] = [vectors.create(), vectors.create(), vectors.create()];
    const { order } = this.#analysis;
    const placement = (places: Int32Array): Placement => ({
      places: this.#workspace.indices(places),
      scales: this.#workspace.reals(order.length).fill(1),
    });
    this.#placement = placement(order.map((row) => this.#system.rows[row]));
    this.#reducedSubstitution = new Substitution(this.#workspace, this.#factors, placement(order), 1);
    this.#pair = [[{ data: this.#x }], [{ data: this.#b }]];
    this.#factorise();
  }

  /** The numbers that a solve reads. */
  get storedEntries(): number {
    return this.#factors.count;
  }

  solve(x: Float64Array, b: Float64Array): SolveReport {
    if (this.#refinements === 0) {
      this.#substitute(this.#substitutionFor(1), x, b);
      return this.#report;
    }
    this.#system.readRightSide(this.#b, b);
    this.#substitute(this.#reducedSubstitution, this.#x, this.#b);
    for (let n = 0; n < this.#refinements; n++) {
      this.#formResidual();
      this.#correct();
    }
    this.#system.writeUnknown(x, this.#x);
    return this.#report;
  }

  solveAll(x: Vector[], b: Vector[]): void {
    if (this.#refinements === 0) this.#substitutionFor(x.length).solve(x, b);
    else for (let n = 0; n < x.length; n++) this.solve(x[n].data, b[n].data);
  }

  update(values: Float64Array): void {
    this.#system.update(values);
    this.#factorise();
  }

  dispose(): void {
    this.#workspace.dispose();
  }

  #substitutionFor(sides: number): Substitution {
    this.#substitutions[sides] ??= new Substitution(this.#workspace, this.#factors, this.#placement, sides);
    return this.#substitutions[sides];
  }

  #substitute(substitution: Substitution, x: Float64Array, b: Float64Array): void {
    this.#pair[0][0].data = x;
    this.#pair[1][0].data = b;
    substitution.solve(this.#pair[0], this.#pair[1]);
  }

  #factorise(): void {
    const { matrix, rows, scales } = this.#system;
    const { order } = this.#analysis;
    for (let turn = 0; turn < order.length; turn++) this.#placement.scales[turn] = scales[order[turn]];
    const failed = factorise(this.#workspace.runtime, matrix, this.#analysis, this.#factors);
    if (failed >= 0) throw new SingularMatrixError(rows[failed]);
    const trial = (n: number): number => 1 + Math.imul(Math.imul(n, n), GOLDEN_BITS) / 2 ** 31;
    for (let n = 0; n < matrix.size; n++) this.#x[n] = trial(n);
    this.#system.multiply(this.#b, this.#x);
    this.#substitute(this.#reducedSubstitution, this.#x, this.#b);
    for (this.#refinements = 0; this.#refinements < MOST_REFINEMENTS; this.#refinements++) {
      this.#formResidual();
      if (this.#residual.every((entry) => Math.abs(entry) <= TOLERATED_RESIDUAL)) break;
      this.#correct();
    }
    const wrong = this.#x.findIndex((value, n) => !(Math.abs(value - trial(n)) <= TOLERATED_ERROR));
    if (wrong >= 0) throw new SingularMatrixError(rows[wrong]);
  }

  #formResidual(): void {
    this.#system.multiply(this.#residual, this.#x);
    this.#vectors.combine(this.#residual, -1, this.#b, 1);
  }

  #correct(): void {
    this.#substitute(this.#reducedSubstitution, this.#residual, this.#residual);
    this.#vectors.combine(this.#x, 1, this.#residual, 1);
  }
}
