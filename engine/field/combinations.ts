import { plus } from '../kernel/index-arithmetic.ts';
import { multiply } from '../kernel/real.ts';
import type { Kernel, Runtime } from '../kernel/runtime.ts';
import { Resizable } from './resizable.ts';

/** target = the sum of weights * source[indices]. */
export interface Combination {
  target: number;
  indices: ArrayLike<number>;
  weights: ArrayLike<number>;
}

/** Rows end to end. Row n has the terms from `starts[n]` up to `starts[n + 1]`. */
export interface PackedRows {
  count: number;
  targets: Int32Array;
  starts: Int32Array;
  indices: Int32Array;
  weights: Float64Array;
}

/** A list of weighted sums as one kernel: interpolation, periodic copies, extrapolation, probes. */
export class Combinations {
  count = 0;
  readonly #targets: Resizable<Int32Array>;
  readonly #starts: Resizable<Int32Array>;
  readonly #indices: Resizable<Int32Array>;
  readonly #weights: Resizable<Float64Array>;
  readonly #source: { data: Float64Array };
  readonly #target: { data: Float64Array };
  readonly #kernel: Kernel;

  /** With `adding`, each sum is added to what its target holds. */
  constructor(runtime: Runtime, rows: Combination[], adding = false) {
    const { heap } = runtime;
    this.#targets = Resizable.indices(heap);
    this.#starts = Resizable.indices(heap);
    this.#indices = Resizable.indices(heap);
    this.#weights = Resizable.reals(heap);
    this.load(rows);
    this.#source = { data: this.#weights.data };
    this.#target = { data: this.#weights.data };
    this.#kernel = runtime.compile((k) => {
      const starts = k.indices(this.#starts);
      k.loop(k.begin, k.end, (row) => {
        const target = k.indices(this.#targets).load(row);
        const sum = k.variable(adding ? k.reals(this.#target).load(target) : 0);
        k.loop(starts.load(row), starts.load(plus(row, 1)), (entry) => {
          const value = k.reals(this.#source).load(k.indices(this.#indices).load(entry));
          sum.add(multiply(k.reals(this.#weights).load(entry), value));
        });
        k.reals(this.#target).store(target, sum.get());
      });
    });
  }

  /** Replaces the rows, and keeps the kernel. */
  load(rows: Combination[]): void {
    const entries = rows.reduce((sum, row) => sum + row.indices.length, 0);
    const [targets, starts] = [this.#targets.reserve(rows.length), this.#starts.reserve(rows.length + 1)];
    const [indices, weights] = [this.#indices.reserve(entries), this.#weights.reserve(entries)];
    this.count = rows.length;
    let entry = 0;
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n];
      targets[n] = row.target;
      for (let m = 0; m < row.indices.length; m++, entry++) {
        indices[entry] = row.indices[m];
        weights[entry] = row.weights[m];
      }
      starts[n + 1] = entry;
    }
  }

  loadPacked({ count, targets, starts, indices, weights }: PackedRows): void {
    const entries = starts[count];
    this.count = count;
    this.#targets.reserve(count).set(targets.subarray(0, count));
    this.#starts.reserve(count + 1).set(starts.subarray(0, count + 1));
    this.#indices.reserve(entries).set(indices.subarray(0, entries));
    this.#weights.reserve(entries).set(weights.subarray(0, entries));
  }

  *rows(): Generator<Combination> {
    for (let n = 0; n < this.count; n++) {
      const [from, to] = [this.#starts.data[n], this.#starts.data[n + 1]];
      yield {
        target: this.#targets.data[n],
        indices: this.#indices.data.subarray(from, to),
        weights: this.#weights.data.subarray(from, to),
      };
    }
  }

  /** For rows of which none reads another's target. */
  apply(target: Float64Array, source: Float64Array = target): void {
    if (this.count === 0) return;
    this.#target.data = target;
    this.#source.data = source;
    this.#kernel.runParallel(0, this.count, this.#starts.data[this.count] / 5);
  }

  /** For rows that may read the targets of earlier ones. */
  applyInOrder(values: Float64Array): void {
    if (this.count === 0) return;
    this.#target.data = values;
    this.#source.data = values;
    this.#kernel.run(0, this.count);
  }

  dispose(): void {
    for (const part of [this.#targets, this.#starts, this.#indices, this.#weights, this.#kernel])
      part.dispose();
  }
}
