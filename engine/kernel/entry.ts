import { linkLibrary } from './native/foreign.ts';
import { LIBRARY } from './program.ts';

/** A compiled kernel: the place of its argument block, and the range of items to cover. */
export type Entry = (argumentBlock: number, begin: number, end: number) => void;

/** A kernel in a form that threads can pass: a module, or the path of a shared library. */
export type Code = WebAssembly.Module | string;

export function link(code: Code, memory: WebAssembly.Memory): Entry {
  if (typeof code === 'string') return linkLibrary(code, memory);
  return new WebAssembly.Instance(code, { math: LIBRARY, heap: { memory } }).exports.run as Entry;
}
