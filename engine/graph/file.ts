import type { ReferenceData } from '../chart/reference-data.ts';
import { InputError } from '../diagnostic.ts';
import type { GraphDocument, GraphGroup, GraphNode, GraphNote, Sheet, Wire } from './document.ts';
import { GRAPH_LIMITS } from './limits.ts';
import { validateGraph } from './schema.ts';

function requireModestLength(length: number): void {
  if (length <= GRAPH_LIMITS.bytes) return;
  throw new InputError(
    `The file is larger than ${GRAPH_LIMITS.bytes / 2 ** 20} MB, which is the limit for a graph.`,
    'Check that it is the file you meant.',
  );
}

function syntaxComplaint(text: string): string {
  try {
    JSON.parse(text);
    return '';
  } catch (error) {
    return String(error);
  }
}

/** The runtime gives no position for an unexpected token, so that one is found by bisection. */
function syntaxErrorOffset(text: string): number {
  const stated = /in JSON at position (\d+)|after JSON at position (\d+)/.exec(syntaxComplaint(text));
  if (stated) return Number(stated[1] ?? stated[2]);
  let [sound, faulty] = [0, text.trimEnd().length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (syntaxComplaint(text.slice(0, middle)).includes('is not valid JSON')) faulty = middle;
    else sound = middle;
  }
  return sound;
}

function parseJson(text: string): unknown {
  if (!text.trimStart().startsWith('{')) {
    throw new InputError(
      `This is not a Patchwork graph: ${text.trim() === '' ? 'it is empty' : 'it does not start with “{”'}.`,
      'Choose a graph or a project that Patchwork saved.',
    );
  }
  try {
    return JSON.parse(text);
  } catch {
    const lines = text.slice(0, syntaxErrorOffset(text)).split(/\r\n|\r|\n/);
    throw new InputError(
      `The graph is not valid JSON at line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`,
      'Look there for a missing or extra comma, quote or bracket.',
    );
  }
}

export function readGraph(text: string): GraphDocument {
  requireModestLength(text.length);
  return validateGraph(parseJson(text.replace(/^\uFEFF/, '')));
}

function decodeText(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte gives away UTF-16 that has no byte order mark.
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Reads UTF-8 or UTF-16, with or without a byte order mark, or else Windows-1252. */
export function decodeGraph(bytes: Uint8Array): GraphDocument {
  requireModestLength(bytes.length);
  return readGraph(decodeText(bytes));
}

type Members = [key: string, text: string][];

function members(value: object): Members {
  return Object.entries(value).flatMap(
    ([key, item]): Members => (item === undefined ? [] : [[key, inline(item)]]),
  );
}

function member([key, text]: Members[number]): string {
  return `${JSON.stringify(key)}: ${text}`;
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{ ${members(value).map(member).join(', ')} }`;
}

function block([open, close]: string, items: string[]): string {
  if (items.length === 0) return open + close;
  return `${open}\n  ${items.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}

function writeReference({ name, columns }: ReferenceData): string {
  return inline({ name, columns: columns.map((column) => ({ name: column.name, values: column.values })) });
}

function writeNode({
  id,
  type,
  version,
  label,
  bypassed,
  position,
  parameters,
  references,
}: GraphNode): string {
  const head = members({ id, type, version, label, bypassed, position: { x: position.x, y: position.y } });
  const values = members(parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  return block('{}', [
    ...head.map(member),
    member(['parameters', block('{}', values.map(member))]),
    ...optionalList('references', references?.map(writeReference)).map(member),
  ]);
}

function writeWire({ from, to }: Wire): string {
  return inline({ from: { node: from.node, port: from.port }, to: { node: to.node, port: to.port } });
}

function writeNote({ id, text, position: { x, y }, size: { width, height } }: GraphNote): string {
  return inline({ id, text, position: { x, y }, size: { width, height } });
}

function optionalList(key: string, items: string[] = []): Members {
  return items.length === 0 ? [] : [[key, block('[]', items)]];
}

function sheetMembers({ parameters, nodes, wires, notes }: Sheet): Members {
  const lines = parameters.map(({ name, value, kind, range, help }) =>
    inline({ name, value, kind, range, help }),
  );
  return [
    ['parameters', block('[]', lines)],
    ['nodes', block('[]', nodes.map(writeNode))],
    ['wires', block('[]', wires.map(writeWire))],
    ...optionalList('notes', notes?.map(writeNote)),
  ];
}

function writeGroup(group: GraphGroup): string {
  const { id, title, description } = group;
  return block('{}', [...members({ id, title, description }), ...sheetMembers(group)].map(member));
}

/** JSON with keys in a fixed order, and a line for each parameter and wire, so that an edit is a small diff. */
export function writeGraph(document: GraphDocument): string {
  const { format, version, title, description, groups, files } = document;
  const entries: Members = [
    ...members({ format, version, title, description }),
    ...sheetMembers(document),
    ...optionalList('groups', groups?.map(writeGroup)),
    ...optionalList(
      'files',
      files?.map(({ name, hash, data }) => inline({ name, hash, data })),
    ),
  ];
  return `${block('{}', entries.map(member))}\n`;
}
