import { doubled } from '../arrays.ts';
import type { Combination, PackedRows } from '../field/combinations.ts';

/** Rows for `Combinations`, gathered term by term in arrays that are kept from one regrid to the next. */
export class SumList implements PackedRows {
  count = 0;
  targets: Int32Array = new Int32Array(256);
  starts: Int32Array = new Int32Array(256);
  indices: Int32Array = new Int32Array(256);
  weights: Float64Array = new Float64Array(256);
  #terms = 0;

  /** Keeps only the first rows. */
  cut(count = 0): this {
    this.count = count;
    this.discard();
    return this;
  }

  addTerm(index: number, weight: number): void {
    if (this.#terms === this.indices.length) {
      this.indices = doubled(this.indices);
      this.weights = doubled(this.weights);
    }
    this.indices[this.#terms] = index;
    this.weights[this.#terms++] = weight;
  }

  /** Makes a row of the terms since the last. */
  close(target: number): void {
    if (this.count + 1 === this.starts.length) {
      this.targets = doubled(this.targets);
      this.starts = doubled(this.starts);
    }
    this.targets[this.count++] = target;
    this.starts[this.count] = this.#terms;
  }

  /** Forgets the terms since the last row. */
  discard(): void {
    this.#terms = this.starts[this.count];
  }

  addCopy(target: number, source: number): void {
    this.addTerm(source, 1);
    this.close(target);
  }

  addRow({ target, indices, weights }: Combination): void {
    for (let n = 0; n < indices.length; n++) this.addTerm(indices[n], weights[n]);
    this.close(target);
  }
}
