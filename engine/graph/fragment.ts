// A fragment is a graph of its own that holds some nodes with all they need. It is what the clipboard carries.

import { InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import type { Catalogue } from './catalogue.ts';
import {
  emptyGraph,
  type GraphDocument,
  type GraphGroup,
  type GraphNode,
  type Position,
  type Sheet,
} from './document.ts';
import { addNote, describeNode, type Elements, nodeTitle } from './edits.ts';
import { writeGraph } from './file.ts';
import { addFile, withoutUnusedFiles } from './file-edits.ts';
import { requireWithinLimits } from './limits.ts';
import { unusedName } from './names.ts';
import { visibleParameters } from './parameter-edits.ts';
import { withGroups } from './ports.ts';
import { namesUsed, replaceInSheet } from './references.ts';
import {
  changeEverySheet,
  changeSheet,
  groupsInOrder,
  groupsUsedBy,
  groupType,
  isTerminal,
  sheetAt,
  TOP,
} from './sheets.ts';

export function shifted<Item extends { position: Position }>(item: Item, { x, y }: Position): Item {
  return { ...item, position: { x: Math.round(item.position.x + x), y: Math.round(item.position.y + y) } };
}

/** The top left corner of the positions of these. */
export function cornerOf(items: { position: Position }[]): Position {
  const least = (axis: keyof Position): number => Math.min(...items.map(({ position }) => position[axis]));
  return items.length === 0 ? { x: 0, y: 0 } : { x: least('x'), y: least('y') };
}

/** The chosen nodes and notes, with the wires that run among them. */
export function partOf(sheet: Sheet, chosen: Elements): Required<Omit<Sheet, 'parameters'>> {
  const nodes = sheet.nodes.filter(({ id }) => chosen.nodes?.has(id));
  const wires = sheet.wires.filter(
    ({ from, to }) => chosen.nodes?.has(from.node) && chosen.nodes.has(to.node),
  );
  return { nodes, wires, notes: sheet.notes?.filter(({ id }) => chosen.notes?.has(id)) ?? [] };
}

export function copyFragment(
  graph: GraphDocument,
  catalogue: Catalogue,
  path: string,
  chosen: Elements,
): GraphDocument {
  const part = partOf(sheetAt(graph, path) ?? emptyGraph(), chosen);
  const groups = groupsUsedBy(graph, part);
  const visible = visibleParameters(graph, path);
  const names = namesUsed(
    catalogue,
    [part, ...groups].flatMap(({ nodes }) => nodes),
    groups.flatMap(({ parameters }) => parameters),
  );
  for (const name of names) {
    for (const used of namesUsed(
      catalogue,
      [],
      visible.filter((parameter) => parameter.name === name),
    ))
      names.add(used);
  }
  const parameters = visible.filter(({ name }) => names.has(name));
  return withoutUnusedFiles({ ...emptyGraph(graph.title), ...part, parameters, groups, files: graph.files });
}

/** Appends nodes, wires and notes under ids and titles that are free. Also gives each node's new id. */
export function appendPart<Edited extends Sheet>(
  sheet: Edited,
  catalogue: Catalogue,
  part: Omit<Sheet, 'parameters'>,
  offset: Position,
): [Edited, Map<string, string>] {
  const titleOf = (node: GraphNode): string => nodeTitle(node, describeNode(catalogue, node));
  const [takenIds, takenTitles] = [
    new Set(sheet.nodes.map(({ id }) => id)),
    new Set(sheet.nodes.map(titleOf)),
  ];
  const ids = new Map<string, string>();
  const nodes = part.nodes.map((node) => {
    const id = takenIds.has(node.id)
      ? unusedName(node.id.replace(/(?<=.)-\d+$/, ''), '-', takenIds)
      : node.id;
    const title = titleOf(node);
    const label = takenTitles.has(title) ? unusedName(title.replace(/ \d+$/, ''), ' ', takenTitles) : title;
    takenIds.add(id);
    takenTitles.add(label);
    ids.set(node.id, id);
    return shifted({ ...node, id, ...(label !== title && { label }) }, offset);
  });
  const wires = part.wires.flatMap(({ from, to }) => {
    const [source, target] = [ids.get(from.node), ids.get(to.node)];
    return source && target ? [{ from: { ...from, node: source }, to: { ...to, node: target } }] : [];
  });
  const joined = { ...sheet, nodes: [...sheet.nodes, ...nodes], wires: [...sheet.wires, ...wires] };
  return [(part.notes ?? []).reduce((all, note) => addNote(all, shifted(note, offset)), joined), ids];
}

function sameGroup(a: GraphGroup, b: GraphGroup): boolean {
  const textOf = (group: GraphGroup): string =>
    writeGraph({ ...emptyGraph(), groups: [{ ...group, id: '', title: '' }] });
  return textOf(a) === textOf(b);
}

/** A group that the graph has already is shared. One that differs from its namesake comes in beside it. */
function adoptGroups(graph: GraphDocument, fragment: GraphDocument): [GraphDocument, GraphDocument] {
  const groups = [...(graph.groups ?? [])];
  const types = new Map<string, string>();
  const retyped = <Edited extends Sheet>(sheet: Edited): Edited => ({
    ...sheet,
    nodes: sheet.nodes.map((node) => ({ ...node, type: types.get(node.type) ?? node.type })),
  });
  const used = fragment.nodes.map(({ type }) => type);
  for (const original of groupsInOrder(fragment, used)) {
    const group = retyped(original);
    const twin = groups.find((other) => other.id.startsWith(group.id) && sameGroup(other, group));
    const id =
      twin?.id ??
      unusedName(
        group.id,
        '-',
        groups.map((other) => other.id),
      );
    if (!twin)
      groups.push({
        ...group,
        id,
        title: unusedName(
          group.title,
          ' ',
          groups.map(({ title }) => title),
        ),
      });
    types.set(groupType(original), groupType({ id }));
  }
  return [groups.length === 0 ? graph : { ...graph, groups }, retyped(fragment)];
}

function adoptFiles(
  graph: GraphDocument,
  fragment: GraphDocument,
  catalogue: Catalogue,
): [GraphDocument, GraphDocument] {
  let merged = graph;
  const names = new Map<string, string>();
  for (const file of fragment.files ?? []) {
    const [extended, name] = addFile(merged, file);
    merged = extended;
    names.set(file.name, name);
  }
  return [
    merged,
    changeEverySheet(fragment, (sheet) =>
      replaceInSheet(sheet, catalogue, (name, mayBeFile) => (mayBeFile ? names.get(name) : undefined)),
    ),
  ];
}

/**
 * The new nodes and notes come last on the sheet at `path`. A parameter that can be named there keeps its value,
 * and one that cannot is added to the graph. `declared` is the catalogue without groups.
 */
export function pasteFragment(
  graph: GraphDocument,
  declared: Catalogue,
  path: string,
  pasted: GraphDocument,
  offset: Position,
): GraphDocument {
  const [merged, fragment] = adoptGroups(...adoptFiles(graph, pasted, withGroups(declared, pasted)));
  const owner = sheetAt(merged, path);
  if (owner && !('format' in owner) && groupsUsedBy(merged, fragment).includes(owner))
    throw new InputError(
      `The group ${quote(owner.title)} cannot hold itself.`,
      'Paste it outside the group.',
    );
  const known = new Set(visibleParameters(merged, path).map(({ name }) => name));
  const parameters = [...merged.parameters, ...fragment.parameters.filter(({ name }) => !known.has(name))];
  const part = { ...fragment, nodes: fragment.nodes.filter((node) => path !== TOP || !isTerminal(node)) };
  const catalogue = withGroups(declared, merged);
  const result = changeSheet(
    { ...merged, parameters },
    path,
    (sheet) => appendPart(sheet, catalogue, part, offset)[0],
  );
  requireWithinLimits(result);
  return result;
}
