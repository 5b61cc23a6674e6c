import { InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import type { Catalogue } from './catalogue.ts';
import type { GraphDocument, GraphGroup, GraphNode, Numeric, PortReference } from './document.ts';
import { distinctWires, type Elements, removeElements, samePort } from './edits.ts';
import { appendPart, cornerOf, partOf, shifted } from './fragment.ts';
import { GRAPH_LIMITS, requireWithinLimits } from './limits.ts';
import { lookUp, unusedName } from './names.ts';
import { dependencyOrder } from './order.ts';
import { visibleParameters } from './parameter-edits.ts';
import { namesUsed, type Replacer, replaceInNode, replaceInParameter } from './references.ts';
import {
  allNodes,
  changeEverySheet,
  changeSheet,
  findNode,
  groupOf,
  groupsUsedBy,
  groupType,
  isTerminal,
  pathsDownTo,
  sheetAt,
  splitPath,
} from './sheets.ts';
import { splitWires } from './terminals.ts';

export function requireModestNesting(graph: GraphDocument): void {
  if (
    allNodes(graph).some(
      ({ id, type }) => groupOf(graph, type) && pathsDownTo(id).length > GRAPH_LIMITS.nesting,
    )
  )
    throw new InputError(
      `Groups would nest more than ${GRAPH_LIMITS.nesting} deep.`,
      'Ungroup one of them first.',
    );
}

/**
 * Collapses nodes of the sheet at `path` into a new group, whose instance comes last. The parameters that they
 * use become the group's own, and the instance passes the outer values in.
 */
export function groupNodes(
  graph: GraphDocument,
  catalogue: Catalogue,
  path: string,
  chosen: Elements,
): GraphDocument {
  const sheet = sheetAt(graph, path);
  const nodes = new Set(
    sheet?.nodes.filter((node) => chosen.nodes?.has(node.id) && !isTerminal(node)).map(({ id }) => id),
  );
  if (!sheet || nodes.size === 0) throw new InputError('No node is selected.', 'Select the nodes to group.');
  const { groups = [] } = graph;
  const part = partOf(sheet, { nodes, notes: chosen.notes });
  const corner = cornerOf(part.nodes);
  const back = { x: -corner.x, y: -corner.y };
  const inner = part.nodes.map((node) => shifted(node, back));
  const id = unusedName(
    'group',
    '-',
    [...groups, ...sheet.nodes].map((other) => other.id),
  );
  const { terminals, inside, outside } = splitWires(sheet, catalogue, inner, id);
  const used = namesUsed(catalogue, inner);
  const parameters = visibleParameters(graph, path).filter(({ name }) => used.has(name));
  const group: GraphGroup = {
    id,
    title: unusedName(
      'Group',
      ' ',
      groups.map(({ title }) => title),
    ),
    description: '',
    parameters,
    nodes: [...inner, ...terminals],
    wires: inside,
    ...(part.notes.length > 0 && { notes: part.notes.map((note) => shifted(note, back)) }),
  };
  const middle = (axis: 'x' | 'y'): number =>
    Math.round(part.nodes.reduce((sum, { position }) => sum + position[axis], 0) / nodes.size);
  const instance: GraphNode = {
    id,
    type: groupType(group),
    version: 1,
    position: { x: middle('x'), y: middle('y') },
    parameters: Object.fromEntries(parameters.map(({ name }) => [name, name])),
  };
  const grouped = changeSheet({ ...graph, groups: [...groups, group] }, path, (old) => {
    const rest = removeElements(old, { nodes, notes: chosen.notes });
    return { ...rest, nodes: [...rest.nodes, instance], wires: outside };
  });
  requireWithinLimits(grouped);
  requireModestNesting(grouped);
  return grouped;
}

/** What each of a group's parameters is in `instance`, in the names of the sheet round it. */
function argumentsOf(group: GraphGroup, instance: GraphNode, catalogue: Catalogue): Replacer {
  const values = new Map<string, Numeric>();
  const replace: Replacer = (name) => values.get(name);
  const named = (name: string): GraphGroup['parameters'] =>
    group.parameters.filter((parameter) => parameter.name === name);
  const { order } = dependencyOrder(
    group.parameters.map(({ name }) => name),
    (name) => [...namesUsed(catalogue, [], named(name))],
  );
  for (const parameter of order.flatMap(named)) {
    const given = lookUp(instance.parameters, parameter.name) as Numeric | undefined;
    values.set(parameter.name, given ?? replaceInParameter(parameter, replace).value);
  }
  return replace;
}

/** Puts the inside of an instance in its place. Those nodes come last. */
export function ungroupNode(graph: GraphDocument, catalogue: Catalogue, path: string): GraphDocument {
  const instance = findNode(graph, path);
  const group = instance && groupOf(graph, instance.type);
  if (!instance || !group) return graph;
  const replace = argumentsOf(group, instance, catalogue);
  for (const nested of groupsUsedBy(graph, group)) {
    const own = new Set(nested.parameters.map(({ name }) => name));
    const borrowed = [...namesUsed(catalogue, nested.nodes, nested.parameters)].find(
      (name) => !own.has(name) && (replace(name, false) ?? name) !== name,
    );
    if (borrowed !== undefined)
      throw new InputError(
        `The inner group ${quote(nested.title)} uses this group’s parameter ${quote(borrowed)}.`,
        'Ungroup that one first, or give it a parameter of its own.',
      );
  }
  const nodes = group.nodes
    .filter((node) => !isTerminal(node))
    .map((node) => ({
      ...replaceInNode(node, catalogue, replace),
      ...(instance.bypassed && { bypassed: true as const }),
    }));
  const corner = cornerOf(nodes);
  const offset = { x: instance.position.x - corner.x, y: instance.position.y - corner.y };
  const ungrouped = changeSheet(graph, splitPath(path)[0], (sheet) => {
    const rest = removeElements(sheet, { nodes: new Set([instance.id]) });
    const [joined, ids] = appendPart(rest, catalogue, { nodes, wires: [], notes: group.notes }, offset);
    const fromInside = ({ node, port }: PortReference, seen: string[]): PortReference[] => {
      const id = ids.get(node);
      if (id !== undefined) return [{ node: id, port }];
      return seen.includes(node)
        ? []
        : sheet.wires
            .filter(({ to }) => samePort(to, { node: instance.id, port: node }))
            .flatMap(({ from }) => fromOutside(from, [...seen, node]));
    };
    const fromOutside = (from: PortReference, seen: string[]): PortReference[] =>
      from.node === instance.id
        ? group.wires.filter(({ to }) => to.node === from.port).flatMap((wire) => fromInside(wire.from, seen))
        : [from];
    const outer = sheet.wires
      .filter(({ to }) => to.node !== instance.id)
      .flatMap(({ from, to }) => fromOutside(from, []).map((source) => ({ from: source, to })));
    const inner = group.wires.flatMap(({ from, to }) => {
      const node = ids.get(to.node);
      return node === undefined
        ? []
        : fromInside(from, []).map((source) => ({ from: source, to: { node, port: to.port } }));
    });
    return { ...joined, wires: distinctWires([...outer, ...inner]) };
  });
  requireWithinLimits(ungrouped);
  return withoutUnusedGroups(ungrouped);
}

/** A group goes with its last instance. */
function withoutUnusedGroups(graph: GraphDocument): GraphDocument {
  const used = new Set(groupsUsedBy(graph, graph));
  const { groups = [], ...rest } = graph;
  if (used.size === groups.length) return graph;
  return used.size === 0 ? rest : { ...rest, groups: groups.filter((group) => used.has(group)) };
}

/** Removes parts of the sheet at `path`. The wires to a group's port go with its terminal. */
export function removeFromSheet(graph: GraphDocument, path: string, chosen: Elements): GraphDocument {
  const type = findNode(graph, path)?.type;
  const removed = changeSheet(graph, path, (sheet) => removeElements(sheet, chosen));
  if (type === undefined) return withoutUnusedGroups(removed);
  const pruned = changeEverySheet(removed, (sheet) => {
    const instances = new Set(sheet.nodes.filter((node) => node.type === type).map(({ id }) => id));
    const isLost = ({ node, port }: PortReference): boolean =>
      instances.has(node) && chosen.nodes?.has(port) === true;
    return { ...sheet, wires: sheet.wires.filter(({ from, to }) => !isLost(from) && !isLost(to)) };
  });
  return withoutUnusedGroups(pruned);
}
