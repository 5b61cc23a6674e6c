import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import type { Entry } from '../entry.ts';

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
