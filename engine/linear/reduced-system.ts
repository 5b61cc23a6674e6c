import { plus } from '../kernel/index-arithmetic.ts';
import { multiply } from '../kernel/real.ts';
import type { Kernel } from '../kernel/runtime.ts';
import { SingularMatrixError } from './solver.ts';
import type { SparseMatrix } from './sparse-matrix.ts';
import type { Workspace } from './workspace.ts';

/** A system without its empty rows, and with each row scaled so that its largest entry is one. */
export class ReducedSystem {
  readonly matrix: SparseMatrix;
  /** The original number of each row. */
  readonly rows: Int32Array;
  /** What each row has been multiplied by. */
  readonly scales: Float64Array;
  readonly #full: { data: Float64Array };
  readonly #reduced: { data: Float64Array };
  readonly #gather: Kernel;
  readonly #gatherScaled: Kernel;
  readonly #scatter: Kernel;
  readonly #multiply: Kernel;

  constructor(workspace: Workspace, original: SparseMatrix) {
    const numbers = new Int32Array(original.size).fill(-1);
    let size = 0;
    for (let row = 0; row < original.size; row++) {
      if (original.rowStarts[row + 1] > original.rowStarts[row]) numbers[row] = size++;
    }
    const rows = workspace.indices(size);
    const rowStarts = workspace.indices(size + 1);
    numbers.forEach((number, row) => {
      if (number < 0) return;
      rows[number] = row;
      rowStarts[number + 1] = original.rowStarts[row + 1];
    });
    const columns = workspace.indices(original.columns.map((column) => numbers[column]));
    const loose = columns.indexOf(-1);
    if (loose >= 0) throw new SingularMatrixError(original.columns[loose]);
    const values = workspace.reals(columns.length);
    const scales = workspace.reals(size);
    this.matrix = { size, rowStarts, columns, values };
    this.rows = rows;
    this.scales = scales;
    this.update(original.values);

    const [full, reduced] = [{ data: scales }, { data: scales }];
    [this.#full, this.#reduced] = [full, reduced];
    const gather = (scaled: boolean): Kernel =>
      workspace.compile((k) =>
        k.loop(k.begin, k.end, (n) => {
          const value = k.reals(full).load(k.indices(rows).load(n));
          k.reals(reduced).store(n, multiply(value, scaled ? k.reals(scales).load(n) : 1));
        }),
      );
    this.#gather = gather(false);
    this.#gatherScaled = gather(true);
    this.#scatter = workspace.compile((k) =>
      k.loop(k.begin, k.end, (n) => k.reals(full).store(k.indices(rows).load(n), k.reals(reduced).load(n))),
    );
    this.#multiply = workspace.compile((k) =>
      k.loop(k.begin, k.end, (row) => {
        const sum = k.variable();
        k.loop(k.indices(rowStarts).load(row), k.indices(rowStarts).load(plus(row, 1)), (entry) =>
          sum.add(multiply(k.reals(values).load(entry), k.reals(full).load(k.indices(columns).load(entry)))),
        );
        k.reals(reduced).store(row, sum.get());
      }),
    );
  }

  update(original: Float64Array): void {
    const { size, rowStarts, values } = this.matrix;
    for (let row = 0; row < size; row++) {
      let largest = 0;
      for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++)
        largest = Math.max(largest, Math.abs(original[n]));
      if (!(largest > 0 && largest < Infinity)) throw new SingularMatrixError(this.rows[row]);
      this.scales[row] = 1 / largest;
      for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++) values[n] = original[n] / largest;
    }
  }

  readUnknown(reduced: Float64Array, x: Float64Array): void {
    this.#launch(this.#gather, reduced, x, this.matrix.size / 10);
  }

  readRightSide(reduced: Float64Array, b: Float64Array): void {
    this.#launch(this.#gatherScaled, reduced, b, this.matrix.size / 10);
  }

  writeUnknown(x: Float64Array, reduced: Float64Array): void {
    this.#launch(this.#scatter, reduced, x, this.matrix.size / 10);
  }

  /** Both vectors are reduced ones. */
  multiply(product: Float64Array, x: Float64Array): void {
    this.#launch(this.#multiply, product, x, this.matrix.values.length / 5);
  }

  #launch(kernel: Kernel, reduced: Float64Array, full: Float64Array, work: number): void {
    this.#reduced.data = reduced;
    this.#full.data = full;
    kernel.runParallel(0, this.matrix.size, work);
  }
}
