import type { Catalogue } from './catalogue.ts';
import type { GraphDocument, Sheet } from './document.ts';
import { describeNode } from './edits.ts';

function sortedBy<Item>(items: Item[], key: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}

function meaningOfSheet({ parameters, nodes, wires }: Sheet): unknown {
  return [
    parameters.map(({ name, value, kind }) => [name, value, kind]),
    sortedBy(nodes, (node) => node.id).map(({ id, type, version, bypassed, parameters: values }) => [
      id,
      type,
      version,
      bypassed,
      sortedBy(Object.entries(values), ([name]) => name),
    ]),
    sortedBy(wires, ({ to }) => `${to.node}/${to.port}`).map(({ from, to }) => [
      from.node,
      from.port,
      to.node,
      to.port,
    ]),
  ];
}

/** Equal for graphs that compute the same, whatever their layout, labels, notes and descriptions. */
export function meaningOf(graph: GraphDocument): string {
  const { groups = [], files = [] } = graph;
  return JSON.stringify([
    meaningOfSheet(graph),
    groups.map((group) => [group.id, meaningOfSheet(group)]),
    files.map(({ name, hash }) => [name, hash]),
  ]);
}

/** Without the parameters that only say how results are shown. */
export function withoutViews(graph: GraphDocument, catalogue: Catalogue): GraphDocument {
  const stripped = <Stripped extends Sheet>(sheet: Stripped): Stripped => ({
    ...sheet,
    nodes: sheet.nodes.map((node) => {
      const parameters = { ...node.parameters };
      for (const { name, viewOnly } of describeNode(catalogue, node)?.parameters ?? [])
        if (viewOnly) delete parameters[name];
      return { ...node, parameters };
    }),
  });
  return { ...stripped(graph), groups: graph.groups?.map(stripped) };
}
