import type { Compilation } from '../engine/graph/compilation.ts';
import type { GraphDocument } from '../engine/graph/document.ts';
import type { FileReader } from '../engine/graph/files.ts';
import { ADDRESSABLE_BYTES } from '../engine/kernel/heap.ts';
import { readEmbeddedFile, readStoredFile } from '../nodes/embedded-files.ts';
import { compile } from '../nodes/index.ts';
import { type Bundle, type Contents, NO_CONTENTS } from './data/contents.ts';

/** A node's memory is not known beforehand, so a graph is compiled for all that a run can address. */
export const CLUSTER_MEMORY_BYTES = ADDRESSABLE_BYTES[64];

let openContents: Contents = NO_CONTENTS;

/** What was parsed is remembered across documents. A file that this one lacks must still be missed. */
const foundIn = new WeakMap<Contents, Set<string>>();

/** The page sends graphs without the bytes of their files. Those are the open document's. */
export function setOpenContents(contents: Contents): void {
  openContents = contents;
}

export function compileOnHost(
  graph: GraphDocument,
  contents: Contents = openContents,
  memoryLimit?: number,
): Compilation {
  const found = foundIn.get(contents) ?? new Set();
  foundIn.set(contents, found);
  const readFile: FileReader = (file) => {
    if (!found.has(file.hash) && contents(file.hash)) found.add(file.hash);
    return found.has(file.hash) ? readStoredFile(file, () => contents(file.hash)) : readEmbeddedFile(file);
  };
  return compile(graph, {}, readFile, memoryLimit);
}

/** Leaves it to the place where the graph runs whether it fits in memory. */
export function compileAnywhere({ graph, contents }: Bundle): Compilation {
  return compileOnHost(graph, contents, CLUSTER_MEMORY_BYTES);
}
