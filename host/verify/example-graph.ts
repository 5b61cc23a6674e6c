import type { GraphDocument } from '../../engine/graph/document.ts';
import { examplePath } from '../document/examples.ts';
import { readGraphFile } from '../document/graph-file.ts';
import type { Parameters } from './grids.ts';

/** A shipped example with other values of its parameters, and of those of some nodes, by their ids. */
export function exampleWith(
  name: string,
  values: Record<string, number> = {},
  nodes: Record<string, Parameters> = {},
): GraphDocument {
  const graph = readGraphFile(examplePath(name));
  for (const parameter of graph.parameters) parameter.value = values[parameter.name] ?? parameter.value;
  for (const node of graph.nodes) Object.assign(node.parameters, nodes[node.id]);
  return graph;
}
