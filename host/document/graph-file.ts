import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { decodeGraph, writeGraph } from '../../engine/graph/file.ts';
import { GRAPH_LIMITS } from '../../engine/graph/limits.ts';
import { type Bundle, embed } from '../data/contents.ts';
import { readStart, replaceContent } from '../files.ts';

export function readGraphFile(path: string): GraphDocument {
  // One byte past the limit is enough to have a longer file refused.
  const bytes = readStart(path, GRAPH_LIMITS.bytes + 1);
  try {
    return decodeGraph(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `"${path}" is not a project, and cannot be read as a graph.`,
      error.message,
      error.place,
    );
  }
}

/** The file holds the bytes of the graph's data files too. */
export function writeGraphFile(path: string, bundle: Bundle): void {
  const text = writeGraph(embed(bundle));
  if (Buffer.byteLength(text) > GRAPH_LIMITS.bytes)
    throw new InputError(
      `With its data files, the graph is over the ${GRAPH_LIMITS.bytes / 2 ** 20} MB that a JSON file may hold.`,
      'Save it as a .patchwork project.',
    );
  replaceContent(path, text);
}
