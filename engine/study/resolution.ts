import type { Catalogue, ParameterDescription } from '../graph/catalogue.ts';
import type { GraphDocument, GraphNode, Numeric } from '../graph/document.ts';
import { describeNode } from '../graph/edits.ts';
import { lookUp, unusedName } from '../graph/names.ts';
import { changeEverySheet } from '../graph/sheets.ts';

const RESOLUTION = 'resolution';

function refinedValue(node: GraphNode, parameter: ParameterDescription, name: string): Numeric | Numeric[] {
  const scale = (entry: unknown): string => `(${entry})${parameter.refines === 'up' ? '*' : '/'}${name}`;
  const value = lookUp(node.parameters, parameter.name) ?? parameter.default;
  return Array.isArray(value) ? value.map(scale) : scale(value);
}

/**
 * The graph with a parameter that refines it. One that has no `resolution` gets one, which multiplies every
 * count of cells, and divides every spacing and every time step that is set.
 */
export function withResolution(graph: GraphDocument, catalogue: Catalogue): [GraphDocument, name: string] {
  if (graph.parameters.some(({ name }) => name === RESOLUTION)) return [graph, RESOLUTION];
  // A group's parameter of the same name would hide it.
  const hiding = graph.groups?.flatMap(({ parameters }) => parameters.map(({ name }) => name)) ?? [];
  const name = unusedName(RESOLUTION, '', [...hiding, ...graph.parameters.map((other) => other.name)]);
  const refine = (node: GraphNode): GraphNode => {
    const scaled = (describeNode(catalogue, node)?.parameters ?? [])
      .filter(({ refines }) => refines)
      .map((parameter) => [parameter.name, refinedValue(node, parameter, name)]);
    return { ...node, parameters: { ...node.parameters, ...Object.fromEntries(scaled) } };
  };
  const refined = changeEverySheet(graph, (sheet) => ({ ...sheet, nodes: sheet.nodes.map(refine) }));
  const added = { name, value: 1, help: 'Multiplies the number of cells along each grid line.' };
  return [{ ...refined, parameters: [...refined.parameters, added] }, name];
}
