import type { Catalogue, NodeDescription } from './catalogue.ts';
import type {
  GraphDocument,
  GraphNode,
  GraphNote,
  GraphParameter,
  ParameterValue,
  PortReference,
  Position,
  Sheet,
  Wire,
} from './document.ts';
import { unusedName } from './names.ts';
import { changeSheet, splitPath } from './sheets.ts';

const NOTE_SIZE = { width: 260, height: 120 };

/** A string that is equal for equal wires. */
export function wireKey({ from, to }: Wire): string {
  return JSON.stringify([from.node, from.port, to.node, to.port]);
}

export function distinctWires(wires: Wire[]): Wire[] {
  return [...new Map(wires.map((wire) => [wireKey(wire), wire])).values()];
}

export function samePort(a: PortReference, b: PortReference): boolean {
  return a.node === b.node && a.port === b.port;
}

/** Undefined for a placeholder: a node of an unknown type or a newer version. */
export function describeNode(catalogue: Catalogue, node: GraphNode): NodeDescription | undefined {
  return catalogue.nodes.find(({ type, version }) => type === node.type && version >= node.version);
}

export function nodeTitle(node: GraphNode, description: NodeDescription | undefined): string {
  return node.label || (description?.label ?? node.type);
}

/** The new node comes last. A second node of a type is numbered, so that messages can tell them apart. */
export function addNode<Edited extends Sheet>(
  sheet: Edited,
  description: NodeDescription,
  position: Position,
  parameters: GraphNode['parameters'] = {},
): Edited {
  const { type, version } = description;
  const titles = sheet.nodes.map((node) => (node.type === type ? nodeTitle(node, description) : node.label));
  const label = unusedName(description.label, ' ', titles);
  const id = unusedName(
    type,
    '-',
    sheet.nodes.map((node) => node.id),
  );
  const node: GraphNode = {
    id,
    type,
    version,
    ...(label === description.label ? {} : { label }),
    position,
    parameters,
  };
  return { ...sheet, nodes: [...sheet.nodes, node] };
}

/** Parts of one sheet, by their ids there and by `wireKey`. */
export type Elements = Partial<Record<'nodes' | 'wires' | 'notes', ReadonlySet<string>>>;

/** Wires that end on a removed node go with it. */
export function removeElements<Edited extends Sheet>(
  sheet: Edited,
  { nodes, wires, notes }: Elements,
): Edited {
  return {
    ...sheet,
    nodes: sheet.nodes.filter(({ id }) => !nodes?.has(id)),
    wires: sheet.wires.filter(
      (wire) => !wires?.has(wireKey(wire)) && !nodes?.has(wire.from.node) && !nodes?.has(wire.to.node),
    ),
    ...(sheet.notes && { notes: sheet.notes.filter(({ id }) => !notes?.has(id)) }),
  };
}

export function moveNodes<Edited extends Sheet>(
  sheet: Edited,
  positions: ReadonlyMap<string, Position>,
): Edited {
  const nodes = sheet.nodes.map((node) => {
    const position = positions.get(node.id);
    return position === undefined ? node : { ...node, position };
  });
  return { ...sheet, nodes };
}

export function changeNode(
  graph: GraphDocument,
  path: string,
  change: (node: GraphNode) => GraphNode,
): GraphDocument {
  const [owner, id] = splitPath(path);
  return changeSheet(graph, owner, (sheet) => ({
    ...sheet,
    nodes: sheet.nodes.map((node) => (node.id === id ? change(node) : node)),
  }));
}

/** An empty label gives the node back the name of its type. */
export function renameNode(graph: GraphDocument, path: string, label: string): GraphDocument {
  return changeNode(graph, path, ({ label: _old, ...node }) => (label === '' ? node : { ...node, label }));
}

export function setBypassed(graph: GraphDocument, path: string, bypassed: boolean): GraphDocument {
  return changeNode(graph, path, ({ bypassed: _old, ...node }) => (bypassed ? { ...node, bypassed } : node));
}

/** `undefined` restores the default. */
export function setNodeParameter(
  graph: GraphDocument,
  path: string,
  name: string,
  value: ParameterValue | undefined,
): GraphDocument {
  return changeNode(graph, path, (node) => {
    const { [name]: _old, ...others } = node.parameters;
    return { ...node, parameters: value === undefined ? others : { ...node.parameters, [name]: value } };
  });
}

/** The new note comes last. */
export function addNote<Edited extends Sheet>(
  sheet: Edited,
  note: Pick<GraphNote, 'position'> & Partial<GraphNote>,
): Edited {
  const { notes = [] } = sheet;
  const id = unusedName(
    'note',
    '-',
    notes.map((other) => other.id),
  );
  return { ...sheet, notes: [...notes, { text: '', size: NOTE_SIZE, ...note, id }] };
}

export function changeNote<Edited extends Sheet>(
  sheet: Edited,
  id: string,
  change: Partial<GraphNote>,
): Edited {
  return { ...sheet, notes: sheet.notes?.map((note) => (note.id === id ? { ...note, ...change } : note)) };
}

/** The new parameter comes last. It is numbered if its name is taken. */
export function addGraphParameter<Edited extends Sheet>(
  sheet: Edited,
  parameter: GraphParameter = { name: 'parameter', value: 1 },
): Edited {
  const name = unusedName(
    parameter.name,
    '',
    sheet.parameters.map((other) => other.name),
  );
  return { ...sheet, parameters: [...sheet.parameters, { ...parameter, name }] };
}

/** By index, because a half-typed name need not be unique. */
export function changeGraphParameter<Edited extends Sheet>(
  sheet: Edited,
  index: number,
  change: Partial<GraphParameter>,
): Edited {
  const parameters = sheet.parameters.map((old, at) => (at === index ? { ...old, ...change } : old));
  return { ...sheet, parameters };
}
