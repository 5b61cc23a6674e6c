import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import type { Entry } from '../entry.ts';
import { ADDRESSABLE_BYTES, type Heap } from '../heap.ts';

const MADV_HUGEPAGE = 14;

let koffi: typeof Koffi | undefined;

/** It takes 20 ms to load, which a short run need not wait for. */
function foreign(): typeof Koffi {
  koffi ??= createRequire(import.meta.url)('koffi') as typeof Koffi;
  return koffi;
}

/** A shared memory grows in place, so its address holds for the whole run. */
export function linkLibrary(path: string, memory: WebAssembly.Memory): Entry {
  const run = foreign().load(path).func('run', 'void', ['void *', 'int', 'int', 'int']);
  const heap = foreign().address(memory.buffer);
  return (argumentBlock, begin, end) => run(heap, argumentBlock, begin, end);
}

/** Linux then maps the heap two megabytes at a time, which spares a large run most page faults and TLB misses. */
export function preferHugePages({ memory, addressBits }: Heap): void {
  if (process.platform !== 'linux') return;
  try {
    const advise = foreign().load(null).func('int madvise(void *, size_t, int)');
    advise(foreign().address(memory.buffer), ADDRESSABLE_BYTES[addressBits], MADV_HUGEPAGE);
  } catch {
    // It is only advice. If koffi cannot load, the back end says so.
  }
}
