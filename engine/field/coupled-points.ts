import type { Runtime } from '../kernel/runtime.ts';
import { DirectSolver } from '../linear/direct/direct-solver.ts';
import { MatrixBuilder } from '../linear/matrix-builder.ts';
import { type Combination, Combinations } from './combinations.ts';
import { Resizable } from './resizable.ts';

/** Gauss-Seidel sweeps must leave no more of an error than this, within so many. */
const LEFT_BY_SWEEPS = 1e-14;
const MOST_SWEEPS = 60;

interface Row extends Combination {
  indices: number[];
  weights: number[];
}

/** Interpolation points with others among their donors. They solve the small sparse system y = W y + known. */
export class CoupledPoints {
  readonly #runtime: Runtime;
  /** y, and then the known parts. */
  readonly #work: Resizable<Float64Array>;
  #kernels: { gather: Combinations; sweep: Combinations; scatter: Combinations } | undefined;
  #solver: DirectSolver | undefined;
  #unknowns: Float64Array;
  #known: Float64Array;
  #sweeps = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#work = Resizable.reals(runtime.heap);
    [this.#unknowns, this.#known] = [this.#work.data, this.#work.data];
  }

  /** Rows that last for only a step do not repay a factorisation, and are iterated if that converges. */
  load(rows: Combination[], areFleeting: boolean): void {
    const count = rows.length;
    this.#solver?.dispose();
    this.#solver = undefined;
    const work = this.#work.reserve(2 * count);
    [this.#unknowns, this.#known] = [work.subarray(0, count), work.subarray(count, 2 * count)];
    if (count === 0) return;
    const create = (): Combinations => new Combinations(this.#runtime, []);
    this.#kernels ??= { gather: create(), sweep: create(), scatter: create() };
    const { known, among } = split(rows);
    this.#kernels.gather.load(known);
    this.#kernels.scatter.load(rows.map(({ target }, n) => ({ target, indices: [n], weights: [1] })));
    if (areFleeting && this.#prepareSweeps(this.#kernels.sweep, among)) return;
    const matrix = new MatrixBuilder(count);
    for (const { target, indices, weights } of among) {
      matrix.add(target, target, 1);
      for (const [entry, column] of indices.entries()) matrix.add(target, column, -weights[entry]);
    }
    this.#solver = new DirectSolver(this.#runtime, matrix.build());
  }

  apply(values: Float64Array): void {
    if (!this.#kernels || this.#unknowns.length === 0) return;
    const { gather, sweep, scatter } = this.#kernels;
    gather.apply(this.#known, values);
    if (this.#solver) this.#solver.solve(this.#unknowns, this.#known);
    else {
      this.#unknowns.fill(0);
      for (let n = 0; n < this.#sweeps; n++) sweep.applyInOrder(this.#work.data);
    }
    scatter.apply(values, this.#unknowns);
  }

  /** Counts the sweeps that remove a rough error. A fixed count keeps the interpolation linear. */
  #prepareSweeps(sweep: Combinations, among: Row[]): boolean {
    const unknowns = this.#unknowns;
    sweep.load(
      among.map(({ target, indices, weights }) => ({
        target,
        indices: [...indices, unknowns.length + target],
        weights: [...weights, 1],
      })),
    );
    this.#known.fill(0);
    for (let n = 0; n < unknowns.length; n++) unknowns[n] = 1 + Math.sin(n * n) / 2;
    for (this.#sweeps = 1; this.#sweeps <= MOST_SWEEPS; this.#sweeps++) {
      sweep.applyInOrder(this.#work.data);
      if (unknowns.every((error) => Math.abs(error) < LEFT_BY_SWEEPS)) return true;
    }
    return false;
  }
}

/** Each row's terms in points that are known, and in those of the list by their place in it. */
function split(rows: Combination[]): { known: Row[]; among: Row[] } {
  const numbers = new Map(rows.map((row, n) => [row.target, n]));
  const [known, among] = [0, 1].map(() =>
    rows.map((_, target): Row => ({ target, indices: [], weights: [] })),
  );
  for (const [n, { indices, weights }] of rows.entries()) {
    for (let entry = 0; entry < indices.length; entry++) {
      const column = numbers.get(indices[entry]);
      const row = column === undefined ? known[n] : among[n];
      row.indices.push(column ?? indices[entry]);
      row.weights.push(weights[entry]);
    }
  }
  return { known, among };
}
