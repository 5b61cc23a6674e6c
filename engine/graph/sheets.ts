// A node inside a group is named by a path: the ids of the instances that lead to it, and its own.

import type { GraphDocument, GraphGroup, GraphNode, Sheet } from './document.ts';
import { GRAPH_LIMITS } from './limits.ts';
import { dependencyOrder } from './order.ts';

const GROUP_PREFIX = 'group.';

/** The types of the nodes inside a group that stand for its ports, and the name of their one port. */
export const TERMINAL = { input: 'terminal.input', output: 'terminal.output', port: 'value' } as const;

/** The node that hands on one of its inputs, and its ports. */
export const SWITCH = { type: 'study.switch', input: 'alternatives', output: 'chosen' } as const;

/** The path of the top sheet. That of any other is the path of an instance of its group. */
export const TOP = '';

export function pathTo(sheet: string, id: string): string {
  return sheet === TOP ? id : `${sheet}/${id}`;
}

export function splitPath(path: string): [sheet: string, id: string] {
  const cut = path.lastIndexOf('/');
  return [path.slice(0, Math.max(cut, 0)), path.slice(cut + 1)];
}

/** The paths of the instances that a node lies in, outermost first, and then its own. */
export function pathsDownTo(path: string): string[] {
  return path === TOP ? [] : [...pathsDownTo(splitPath(path)[0]), path];
}

/** Whether `path` is the node `ancestor`, or lies somewhere inside it. */
export function isWithin(path: string | undefined, ancestor: string): boolean {
  return path === ancestor || (path?.startsWith(`${ancestor}/`) ?? false);
}

export function isTerminal({ type }: { type: string }): boolean {
  return type === TERMINAL.input || type === TERMINAL.output;
}

export function groupType({ id }: Pick<GraphGroup, 'id'>): string {
  return GROUP_PREFIX + id;
}

export function groupOf({ groups }: Pick<GraphDocument, 'groups'>, type: string): GraphGroup | undefined {
  return type.startsWith(GROUP_PREFIX) ? groups?.find((group) => groupType(group) === type) : undefined;
}

export function sheetAt(graph: GraphDocument, path: string): GraphDocument | GraphGroup | undefined {
  if (path === TOP) return graph;
  const instance = findNode(graph, path);
  return instance && groupOf(graph, instance.type);
}

/** The node as it is saved, so that its `id` is only the last part of `path`. */
export function findNode(graph: GraphDocument, path: string): GraphNode | undefined {
  const [sheet, id] = splitPath(path);
  return sheetAt(graph, sheet)?.nodes.find((node) => node.id === id);
}

/** Every node with its path for an id, once for each instance that it lies in, as far as the limits allow. */
export function allNodes(graph: GraphDocument): GraphNode[] {
  const nodes = [...graph.nodes];
  for (const { id: path, type } of nodes) {
    const inner = groupOf(graph, type)?.nodes ?? [];
    if (inner.length === 0 || pathsDownTo(path).length > GRAPH_LIMITS.nesting) continue;
    if (nodes.length + inner.length > GRAPH_LIMITS.expandedNodes) break;
    nodes.push(...inner.map((node) => ({ ...node, id: pathTo(path, node.id) })));
  }
  return nodes;
}

export type SheetChange = <Changed extends GraphDocument | GraphGroup>(sheet: Changed) => Changed;

/** A change inside a group holds for all its instances. */
export function changeSheet(graph: GraphDocument, path: string, change: SheetChange): GraphDocument {
  const sheet = sheetAt(graph, path);
  if (sheet === undefined || 'format' in sheet) return sheet ? change(sheet) : graph;
  const changed = change(sheet);
  if (changed === sheet) return graph;
  return { ...graph, groups: graph.groups?.map((group) => (group === sheet ? changed : group)) };
}

type Typed = { nodes: { type: string }[] };

/** The groups that `sheet` uses, directly or through others. */
export function groupsUsedBy(graph: Pick<GraphDocument, 'groups'>, sheet: Typed): GraphGroup[] {
  const usedIn = ({ nodes }: Typed): GraphGroup[] => nodes.flatMap(({ type }) => groupOf(graph, type) ?? []);
  const used = new Set(usedIn(sheet));
  for (const group of used) for (const inner of usedIn(group)) used.add(inner);
  return [...used];
}

export function changeEverySheet(
  graph: GraphDocument,
  change: <Changed extends Sheet>(sheet: Changed) => Changed,
): GraphDocument {
  return { ...change(graph), ...(graph.groups && { groups: graph.groups.map(change) }) };
}

/** The groups of these types and those within them, each after the ones that it holds. */
export function groupsInOrder(graph: Pick<GraphDocument, 'groups'>, types: string[]): GraphGroup[] {
  const typesIn = (type: string): string[] => groupOf(graph, type)?.nodes.map((node) => node.type) ?? [];
  return dependencyOrder(types, typesIn).order.flatMap((type) => groupOf(graph, type) ?? []);
}
