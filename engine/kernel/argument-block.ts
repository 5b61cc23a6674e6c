import { ALIGNMENT, type Heap } from './heap.ts';
import type { Argument } from './tracer.ts';

/** A kernel's arguments on the heap, in slots of eight bytes. */
export class ArgumentBlock {
  readonly #heap: Heap;
  readonly #arguments: Argument[];
  readonly #reals: Float64Array;
  readonly #integers: Int32Array;
  readonly #place: number;
  readonly #boundArrays: (ArrayBufferView | undefined)[];

  constructor(heap: Heap, values: Argument[]) {
    this.#heap = heap;
    this.#arguments = values;
    this.#reals = heap.reals(values.length);
    this.#integers = new Int32Array(this.#reals.buffer, this.#reals.byteOffset, 2 * values.length);
    this.#place = this.#reals.byteOffset / ALIGNMENT;
    this.#boundArrays = values.map(() => undefined);
  }

  /** Writes the present value of each argument, and returns the block's address in units of ALIGNMENT. */
  refresh(): number {
    for (let slot = 0; slot < this.#arguments.length; slot++) {
      const argument = this.#arguments[slot];
      if (argument.type === 'address') this.#bind(slot, argument.source.data);
      else if (argument.type === 'real') this.#reals[slot] = argument.source.value;
      else this.#integers[2 * slot] = argument.source.value;
    }
    return this.#place;
  }

  dispose(): void {
    this.#heap.release(this.#reals);
  }

  #bind(slot: number, array: ArrayBufferView): void {
    if (this.#boundArrays[slot] === array) return;
    if (!this.#heap.owns(array)) throw new Error('A kernel was given an array that is not on its heap.');
    this.#boundArrays[slot] = array;
    this.#integers[2 * slot] = array.byteOffset;
    this.#integers[2 * slot + 1] = array.byteOffset / 2 ** 32;
  }
}
