import { doubled } from '../arrays.ts';
import type { SparseMatrix } from './sparse-matrix.ts';

const LONGEST_INSERTION_SORT = 200;

/** Gathers entries in any order. Repeated ones add up, and zeros keep their place in the pattern. */
export class MatrixBuilder {
  readonly #size: number;
  #rows = new Int32Array(1024);
  #columns = new Int32Array(1024);
  #values = new Float64Array(1024);
  #count = 0;

  constructor(size: number) {
    this.#size = size;
  }

  add(row: number, column: number, value: number): this {
    if (this.#count === this.#rows.length) this.#grow();
    this.#rows[this.#count] = row;
    this.#columns[this.#count] = column;
    this.#values[this.#count++] = value;
    return this;
  }

  /** Forgets the entries, and keeps their room. */
  clear(): void {
    this.#count = 0;
  }

  build(): SparseMatrix {
    const size = this.#size;
    const { starts, order } = this.#entriesByRow();
    const rowStarts = new Int32Array(size + 1);
    const columns = new Int32Array(this.#count);
    const values = new Float64Array(this.#count);
    let filled = 0;
    for (let row = 0; row < size; row++) {
      this.#sortByColumn(order, starts[row], starts[row + 1]);
      for (let n = starts[row]; n < starts[row + 1]; n++) {
        const column = this.#columns[order[n]];
        if (filled === rowStarts[row] || columns[filled - 1] !== column) columns[filled++] = column;
        values[filled - 1] += this.#values[order[n]];
      }
      rowStarts[row + 1] = filled;
    }
    return { size, rowStarts, columns: columns.subarray(0, filled), values: values.subarray(0, filled) };
  }

  #entriesByRow(): { starts: Int32Array; order: Int32Array } {
    const starts = new Int32Array(this.#size + 1);
    for (let n = 0; n < this.#count; n++) starts[this.#rows[n] + 1]++;
    for (let row = 0; row < this.#size; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    const order = new Int32Array(this.#count);
    for (let n = 0; n < this.#count; n++) order[next[this.#rows[n]]++] = n;
    return { starts, order };
  }

  #sortByColumn(order: Int32Array, from: number, to: number): void {
    const columns = this.#columns;
    if (to - from > LONGEST_INSERTION_SORT) {
      order.subarray(from, to).sort((a, b) => columns[a] - columns[b] || a - b);
      return;
    }
    for (let n = from + 1; n < to; n++) {
      const entry = order[n];
      let place = n;
      for (; place > from && columns[order[place - 1]] > columns[entry]; place--)
        order[place] = order[place - 1];
      order[place] = entry;
    }
  }

  #grow(): void {
    this.#rows = doubled(this.#rows);
    this.#columns = doubled(this.#columns);
    this.#values = doubled(this.#values);
  }
}
