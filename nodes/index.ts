import { totalmem } from 'node:os';
import type { Catalogue } from '../engine/graph/catalogue.ts';
import type { Compilation } from '../engine/graph/compilation.ts';
import { compileGraph } from '../engine/graph/compile.ts';
import { describeDeclaration } from '../engine/graph/declaration.ts';
import type { GraphDocument, Numeric } from '../engine/graph/document.ts';
import type { FileReader } from '../engine/graph/files.ts';
import { ResultCache } from '../engine/graph/result-cache.ts';
import { ADDRESSABLE_BYTES } from '../engine/kernel/heap.ts';
import { readEmbeddedFile } from './embedded-files.ts';
import { NODES } from './list.ts';
import { PORT_TYPES } from './ports.ts';

export const catalogue: Catalogue = {
  families: [
    { name: 'geometry', label: 'Geometry' },
    { name: 'grid', label: 'Grids' },
    { name: 'physics', label: 'Physics' },
    { name: 'coupler', label: 'Couplers' },
    { name: 'stepper', label: 'Time stepping' },
    { name: 'output', label: 'Outputs' },
    { name: 'study', label: 'Studies' },
  ],
  portTypes: PORT_TYPES,
  nodes: NODES.map(describeDeclaration),
};

const cache = new ResultCache();

/** Compiles a graph for this machine, unless given another's memory. `overrides` replace the values of graph parameters. */
export function compile(
  document: GraphDocument,
  overrides: Readonly<Record<string, Numeric>> = {},
  readFile: FileReader = readEmbeddedFile,
  memoryLimit = Math.min(ADDRESSABLE_BYTES[64], totalmem(), process.constrainedMemory() || Infinity),
): Compilation {
  return compileGraph(document, NODES, { overrides, memoryLimit, readFile, cache });
}
