import { InputError } from '../diagnostic.ts';

export const PAGE_BYTES = 65536;
/** The most that V8 gives a memory, by the bits of its addresses. */
export const ADDRESSABLE_BYTES = { 32: 2 ** 32, 64: 2 ** 34 };
export type AddressBits = keyof typeof ADDRESSABLE_BYTES;
export const ALIGNMENT = 64;
/** Kernels form addresses a little below an array's start, so nothing lives at the very bottom. */
const FIRST_ADDRESS = 1024;

interface Gap {
  start: number;
  bytes: number;
}

function blockBytes(bytes: number): number {
  return Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
}

/** The memory that kernels and threads share. Arrays start as zeros and stay valid as it grows. */
export class Heap {
  readonly addressBits: AddressBits;
  readonly memory: WebAssembly.Memory;
  readonly #buffers = new WeakSet<ArrayBufferLike>();
  /** In rising order, and never adjacent. */
  readonly #gaps: Gap[] = [];
  #top = FIRST_ADDRESS;

  constructor(addressBits: AddressBits = 32) {
    this.addressBits = addressBits;
    const [initial, maximum] = [16, ADDRESSABLE_BYTES[addressBits] / PAGE_BYTES].map((n) => this.#pages(n));
    const descriptor = { address: `i${addressBits}`, initial, maximum, shared: true };
    this.memory = new WebAssembly.Memory(descriptor as WebAssembly.MemoryDescriptor);
  }

  /** The high-water mark. */
  get bytes(): number {
    return this.#top;
  }

  reals(content: number | ArrayLike<number>): Float64Array {
    return this.#create(Float64Array, content);
  }

  indices(content: number | ArrayLike<number>): Int32Array {
    return this.#create(Int32Array, content);
  }

  owns(array: ArrayBufferView): boolean {
    return this.#buffers.has(array.buffer);
  }

  /** Takes back whole arrays, which must not be used again. */
  release(...arrays: ArrayBufferView[]): void {
    for (const array of arrays) {
      const gap = { start: array.byteOffset, bytes: blockBytes(array.byteLength) };
      const position = this.#gaps.findLastIndex((other) => other.start < gap.start) + 1;
      this.#gaps.splice(position, 0, gap);
      this.#joinWithNext(position);
      this.#joinWithNext(position - 1);
    }
  }

  #create<Data extends Float64Array | Int32Array>(
    type: { new (buffer: ArrayBufferLike, start: number, length: number): Data; BYTES_PER_ELEMENT: number },
    content: number | ArrayLike<number>,
  ): Data {
    const length = typeof content === 'number' ? content : content.length;
    const bytes = blockBytes(length * type.BYTES_PER_ELEMENT);
    const start = this.#reuse(bytes) ?? this.#extend(bytes);
    this.#buffers.add(this.memory.buffer);
    const array = new type(this.memory.buffer, start, length);
    if (typeof content !== 'number') array.set(content);
    return array;
  }

  #reuse(bytes: number): number | undefined {
    const position = this.#gaps.findIndex((gap) => gap.bytes >= bytes);
    if (position < 0) return undefined;
    const gap = this.#gaps[position];
    const { start } = gap;
    gap.start += bytes;
    gap.bytes -= bytes;
    if (gap.bytes === 0) this.#gaps.splice(position, 1);
    new Uint8Array(this.memory.buffer, start, bytes).fill(0);
    return start;
  }

  #extend(bytes: number): number {
    const start = this.#top;
    const needed = Math.ceil((start + bytes) / PAGE_BYTES);
    const limit = ADDRESSABLE_BYTES[this.addressBits];
    if (start + bytes > limit) {
      throw new InputError(
        `The run needs more than the ${limit / 2 ** 30} GiB that its kernels can address.`,
        'Use fewer grid points, or an iterative linear solver.',
      );
    }
    // Untouched pages cost nothing, and each growth has to be announced to every thread.
    const present = this.memory.buffer.byteLength / PAGE_BYTES;
    if (needed > present) this.memory.grow(this.#pages(Math.min(limit / PAGE_BYTES, 2 * needed) - present));
    this.#top += bytes;
    return start;
  }

  /** A 64-bit memory counts in big integers, which its declared type does not know. */
  #pages(count: number): number {
    return this.addressBits === 64 ? (BigInt(count) as unknown as number) : count;
  }

  #joinWithNext(position: number): void {
    const gap = this.#gaps[position];
    const next = this.#gaps[position + 1];
    if (!gap || !next || gap.start + gap.bytes !== next.start) return;
    gap.bytes += next.bytes;
    this.#gaps.splice(position + 1, 1);
  }
}
