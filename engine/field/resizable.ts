import type { Heap } from '../kernel/heap.ts';

/** Room beyond the need, so that a list which grows a little at each step is seldom moved. */
const HEADROOM = 1.25;

/** An array on the heap that kernels follow when it is replaced by a longer one. */
export class Resizable<Data extends Float64Array | Int32Array> {
  data: Data;
  readonly #heap: Heap;
  readonly #create: (length: number) => Data;

  private constructor(heap: Heap, create: (length: number) => Data) {
    this.#heap = heap;
    this.#create = create;
    this.data = create(0);
  }

  static reals(heap: Heap): Resizable<Float64Array> {
    return new Resizable(heap, (length) => heap.reals(length));
  }

  static indices(heap: Heap): Resizable<Int32Array> {
    return new Resizable(heap, (length) => heap.indices(length));
  }

  /** Gives an array of at least this length. What it held may be lost. */
  reserve(length: number): Data {
    if (length <= this.data.length) return this.data;
    const room = this.data.length === 0 ? length : Math.ceil(HEADROOM * length);
    this.#heap.release(this.data);
    this.data = this.#create(room);
    return this.data;
  }

  dispose(): void {
    this.#heap.release(this.data);
  }
}
