import { sequence } from '../arrays.ts';
import type { Field, FieldGroup } from '../field/field.ts';
import type { Heap } from '../kernel/heap.ts';

/** Every field starts on a block of the heap, so that each can be given back by itself. */
const BLOCK = 8;
/** Of the room that the levels need, when the fields have to move. */
export const HEADROOM = 1.3;
/** Of the base. A move copies the base too, so small levels must not cause many. */
const SPARE_SHARE = 0.3;

/** The fields of a grid whose number of points changes. Each has some room to grow into. */
export class FieldStore {
  readonly #heap: Heap;
  readonly #baseSize: number;
  readonly #groups = new Set<FieldGroup>();
  #size: number;
  #room: number;

  constructor(heap: Heap, baseSize: number) {
    this.#heap = heap;
    this.#baseSize = baseSize;
    this.#size = baseSize;
    this.#room = this.#roomFor(baseSize);
  }

  get size(): number {
    return this.#size;
  }

  get fields(): Field[] {
    return [...this.#groups].flatMap(({ components }) => components);
  }

  create(count: number, extra = 0): FieldGroup {
    if (extra > BLOCK) throw new Error('A refined grid has no room for a bordered system.');
    const room = this.#room;
    const block = this.#heap.reals(count * room);
    const components = sequence(count).map((n) => ({
      data: block.subarray(n * room, n * room + this.#size + extra),
    }));
    const group = { block, components };
    this.#groups.add(group);
    return group;
  }

  release(field: Field): void {
    for (const group of this.#groups) if (group.components[0] === field) this.#groups.delete(group);
    this.#heap.release(resized(field.data, this.#room));
  }

  /** Gives every field a new length. Entries are kept, as far as both lengths go. */
  resize(size: number): void {
    const change = size - this.#size;
    const room = size + BLOCK > this.#room ? this.#roomFor(size) : this.#room;
    for (const group of this.#groups) {
      const block = room > this.#room ? this.#heap.reals(group.components.length * room) : undefined;
      for (const [n, field] of group.components.entries()) {
        const { data } = field;
        if (block) {
          block.set(data, n * room);
          this.#heap.release(resized(data, this.#room));
        }
        field.data = resized(block?.subarray(n * room) ?? data, data.length + change);
      }
      if (block) group.block = block;
    }
    this.#size = size;
    this.#room = room;
  }

  #roomFor(size: number): number {
    const forLevels = HEADROOM * (size - this.#baseSize) + SPARE_SHARE * this.#baseSize;
    return BLOCK * (1 + Math.ceil((this.#baseSize + forLevels) / BLOCK));
  }
}

export function resized(data: Float64Array, length: number): Float64Array {
  return new Float64Array(data.buffer, data.byteOffset, length);
}
