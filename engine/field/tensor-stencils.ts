import { sequence } from '../arrays.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import { wrapIndex } from '../grid/layout.ts';
import type { Exchange, OversetGrid } from '../grid/overset-grid.ts';
import { lagrangeWeight } from '../grid/stencil.ts';
import { type Index, plus, times } from '../kernel/index-arithmetic.ts';
import { dot, type Real } from '../kernel/real.ts';
import type { Kernel, Runtime } from '../kernel/runtime.ts';
import type { Field } from './field.ts';
import { Resizable } from './resizable.ts';

/**
 * Interpolation by stencils of one width, as a kernel. A row keeps its offsets and weights along each axis alone,
 * which in 3D is a third of the memory of their products, and lets a stencil wrap round a periodic axis.
 */
export class TensorStencils {
  count = 0;
  readonly #dimension: number;
  readonly #width: number;
  /** For each row, its target and then the offsets along each axis. Those of the last axis hold the patch's own. */
  readonly #places: Resizable<Int32Array>;
  readonly #weights: Resizable<Float64Array>;
  readonly #runtime: Runtime;
  /** By the number of fields that they serve. */
  readonly #kernels: { kernel: Kernel; holders: Field[] }[] = [];

  constructor(runtime: Runtime, dimension: number, width: number) {
    this.#runtime = runtime;
    this.#dimension = dimension;
    this.#width = width;
    this.#places = Resizable.indices(runtime.heap);
    this.#weights = Resizable.reals(runtime.heap);
  }

  /** Empties the list, and makes room for so many rows. */
  clear(room: number): void {
    const entries = this.#dimension * this.#width;
    this.#places.reserve(room * (entries + 1));
    this.#weights.reserve(room * entries);
    this.count = 0;
  }

  /** Adds the n-th point of an exchange, unless its stencil is narrower or has weights below `least`. */
  add(grid: OversetGrid, exchange: Exchange, n: number, least: number): boolean {
    const [dimension, width] = [this.#dimension, this.#width];
    if (exchange.widths[n] !== width) return false;
    const { layout, faces, offset } = grid.patches[exchange.donor];
    const [places, weights] = [this.#places.data, this.#weights.data];
    let [place, entry] = [this.count * (dimension * width + 1), this.count * dimension * width];
    places[place++] = grid.patches[exchange.receiver].offset + exchange.points[n];
    for (let m = 0; m < dimension; m++) {
      const corner = exchange.corners[n * dimension + m];
      const position = exchange.coordinates[n * dimension + m] * layout.cells[m] - corner;
      const start = m === dimension - 1 ? offset + layout.origin : 0;
      const periodic = isPeriodic(faces, m);
      for (let w = 0; w < width; w++) {
        const weight = lagrangeWeight(position, w, width);
        if (Math.abs(weight) < least) return false;
        weights[entry++] = weight;
        places[place++] =
          start + (periodic ? wrapIndex(corner + w, layout.cells[m]) : corner + w) * layout.strides[m];
      }
    }
    this.count++;
    return true;
  }

  /** No row may read another's target. */
  apply(fields: Field[]): void {
    if (this.count === 0) return;
    this.#kernels[fields.length] ??= this.#compile(fields.map(({ data }) => ({ data })));
    const { kernel, holders } = this.#kernels[fields.length];
    for (let n = 0; n < fields.length; n++) holders[n].data = fields[n].data;
    kernel.runParallel(0, this.count, (fields.length * this.count * this.#width ** this.#dimension) / 8);
  }

  #compile(holders: Field[]): { kernel: Kernel; holders: Field[] } {
    const [dimension, width] = [this.#dimension, this.#width];
    const entries = dimension * width;
    const kernel = this.#runtime.compile((k) =>
      k.loop(k.begin, k.end, (row) => {
        const place = (n: number): Index => k.indices(this.#places).load(plus(times(row, entries + 1), n));
        const sum = (field: Field, m: number, start: Index): Real =>
          m < 0
            ? k.reals(field).load(start)
            : dot(
                sequence(width).map((w) =>
                  k.reals(this.#weights).load(plus(times(row, entries), m * width + w)),
                ),
                sequence(width).map((w) => sum(field, m - 1, plus(start, place(1 + m * width + w)))),
              );
        const [target, values] = [place(0), holders.map((field) => sum(field, dimension - 1, 0))];
        for (const [n, field] of holders.entries()) k.reals(field).store(target, values[n]);
      }),
    );
    return { kernel, holders };
  }
}
