// What a study asks of a graph document.

import type { NodeReport } from '../graph/compilation.ts';
import type { GraphDocument, GraphNode, Numeric } from '../graph/document.ts';
import { lookUp } from '../graph/names.ts';
import { SWITCH } from '../graph/sheets.ts';
import { SWEEP_TYPE } from '../graph/sweep.ts';

export function sweepsIn({ nodes }: GraphDocument): GraphNode[] {
  return nodes.filter(({ type, bypassed }) => type === SWEEP_TYPE && !bypassed);
}

export function withoutSweeps(graph: GraphDocument): GraphDocument {
  return { ...graph, nodes: graph.nodes.filter(({ type }) => type !== SWEEP_TYPE) };
}

export function withValues(graph: GraphDocument, names: string[], values: Numeric[]): GraphDocument {
  const parameters = graph.parameters.map((old) => ({
    ...old,
    value: values[names.indexOf(old.name)] ?? old.value,
  }));
  return { ...graph, parameters };
}

/** The names that a parameter picks from, if it is the choice of a switch. */
export function alternativesOf(
  graph: GraphDocument,
  reports: Record<string, NodeReport>,
  name: string,
): string[] {
  const found = graph.nodes.find(
    ({ type, bypassed, parameters }) =>
      type === SWITCH.type && !bypassed && String(parameters.choice).trim() === name,
  );
  return (found && lookUp(reports, found.id)?.alternatives) ?? [];
}
