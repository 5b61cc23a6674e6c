/** A square matrix whose entries lie within `reach` of its diagonal. */
export class BandMatrix {
  readonly size: number;
  readonly #reach: number;
  readonly #entries: Float64Array;

  constructor(size: number, reach: number) {
    this.size = size;
    this.#reach = reach;
    this.#entries = new Float64Array(size * (2 * reach + 1));
  }

  add(row: number, column: number, value: number): void {
    this.#entries[this.#place(row, column)] += value;
  }

  /** Becomes a weighted sum of matrices of its own shape. */
  combine(matrices: BandMatrix[], weights: number[]): this {
    const entries = this.#entries.fill(0);
    for (const [m, matrix] of matrices.entries())
      for (let n = 0; n < entries.length; n++) entries[n] += weights[m] * matrix.#entries[n];
    return this;
  }

  /** Cuts an unknown off from the others, and makes its row say that it equals its right side. */
  isolate(row: number): void {
    for (let n = this.#first(row); n <= this.#last(row); n++) {
      this.#entries[this.#place(row, n)] = Number(n === row);
      this.#entries[this.#place(n, row)] = Number(n === row);
    }
  }

  /** target += weight * A x. */
  addProduct(target: Float64Array, weight: number, x: Float64Array): void {
    for (let row = 0; row < this.size; row++) {
      let sum = 0;
      for (let n = this.#first(row); n <= this.#last(row); n++)
        sum += this.#entries[this.#place(row, n)] * x[n];
      target[row] += weight * sum;
    }
  }

  /** Becomes its own LU factors. There is no pivoting, so it must be positive definite. */
  factorise(): this {
    const entries = this.#entries;
    for (let turn = 0; turn < this.size; turn++) {
      for (let row = turn + 1; row <= this.#last(turn); row++) {
        const factor = entries[this.#place(row, turn)] / entries[this.#place(turn, turn)];
        entries[this.#place(row, turn)] = factor;
        for (let n = turn + 1; n <= this.#last(turn); n++)
          entries[this.#place(row, n)] -= factor * entries[this.#place(turn, n)];
      }
    }
    return this;
  }

  /** In place, once factorised. */
  solve(x: Float64Array): Float64Array {
    const entries = this.#entries;
    for (let row = 0; row < this.size; row++)
      for (let n = this.#first(row); n < row; n++) x[row] -= entries[this.#place(row, n)] * x[n];
    for (let row = this.size - 1; row >= 0; row--) {
      for (let n = row + 1; n <= this.#last(row); n++) x[row] -= entries[this.#place(row, n)] * x[n];
      x[row] /= entries[this.#place(row, row)];
    }
    return x;
  }

  #place(row: number, column: number): number {
    return (2 * row + 1) * this.#reach + column;
  }

  #first(row: number): number {
    return Math.max(0, row - this.#reach);
  }

  #last(row: number): number {
    return Math.min(this.size - 1, row + this.#reach);
  }
}
