// The ports and forms that depend on the graph: those of groups, their terminals, and placeholders.
import type {
  Catalogue,
  InputDescription,
  NodeDescription,
  ParameterDescription,
  PortDescription,
} from './catalogue.ts';
import type {
  GraphDocument,
  GraphGroup,
  GraphNode,
  GraphParameter,
  PortReference,
  Sheet,
} from './document.ts';
import { describeNode } from './edits.ts';
import { groupsInOrder, groupType, SWITCH, TERMINAL } from './sheets.ts';

export type Ports = Pick<NodeDescription, 'inputs' | 'outputs'>;

/** The type of a terminal that is not wired yet, and of a placeholder's ports. */
export const ANY_TYPE = 'any';

const OPEN_PORT: InputDescription = {
  name: TERMINAL.port,
  label: 'Any',
  type: ANY_TYPE,
  help: 'It takes the type of the first port that it is wired to.',
  multiple: false,
  optional: false,
};
const { multiple: _multiple, optional: _optional, ...OPEN_OUTPUT } = OPEN_PORT;

const TERMINAL_BASE = { version: 1, family: 'group' as const, inputs: [], outputs: [], parameters: [] };
const TERMINALS: NodeDescription[] = [
  {
    ...TERMINAL_BASE,
    type: TERMINAL.input,
    label: 'Group input',
    help: 'An input of this group. Its name is the name of the port.',
    outputs: [OPEN_OUTPUT],
  },
  {
    ...TERMINAL_BASE,
    type: TERMINAL.output,
    label: 'Group output',
    help: 'An output of this group. Its name is the name of the port.',
    inputs: [OPEN_PORT],
  },
];

export function typesMatch(a: string, b: string): boolean {
  return a === b || a === ANY_TYPE || b === ANY_TYPE;
}

function describedAt(sheet: Sheet, catalogue: Catalogue, id: string): NodeDescription | undefined {
  const node = sheet.nodes.find((candidate) => candidate.id === id);
  return node && describeNode(catalogue, node);
}

function typeLabel({ portTypes }: Catalogue, type: string): string {
  return portTypes.find(({ name }) => name === type)?.label ?? OPEN_PORT.label;
}

/** What the inputs that a terminal feeds have in common. */
function terminalInput(sheet: Sheet, catalogue: Catalogue, id: string): InputDescription {
  const fed = sheet.wires
    .filter(({ from }) => from.node === id)
    .flatMap(
      ({ to }) => describedAt(sheet, catalogue, to.node)?.inputs.find(({ name }) => name === to.port) ?? [],
    );
  const { type, help } = fed.find((input) => input.type !== ANY_TYPE) ?? OPEN_PORT;
  const multiple = fed.length > 0 && fed.every((input) => input.multiple);
  return {
    ...OPEN_PORT,
    label: typeLabel(catalogue, type),
    type,
    help,
    multiple,
    optional: fed.every((input) => input.optional),
  };
}

function terminalOutput(sheet: Sheet, catalogue: Catalogue, id: string): PortDescription {
  const from = sheet.wires.find(({ to }) => to.node === id)?.from;
  const { type, help } =
    (from && describedAt(sheet, catalogue, from.node)?.outputs.find(({ name }) => name === from.port)) ??
    OPEN_PORT;
  return { name: TERMINAL.port, label: typeLabel(catalogue, type), type, help };
}

/** A placeholder has the ports that its wires name, so that they stay in sight. */
function wiredPorts({ wires }: Sheet, id: string, end: 'from' | 'to'): PortDescription[] {
  const names = new Set(wires.filter((wire) => wire[end].node === id).map((wire) => wire[end].port));
  return [...names].map((name) => ({ name, label: name, type: ANY_TYPE, help: '' }));
}

/** A switch takes the type of its first alternative, or else of the input that it feeds. */
function switchPorts(sheet: Sheet, catalogue: Catalogue, id: string, { inputs, outputs }: Ports): Ports {
  const given = terminalOutput(sheet, catalogue, id).type;
  const type = given === ANY_TYPE ? terminalInput(sheet, catalogue, id).type : given;
  return {
    inputs: inputs.map((port) => ({ ...port, type })),
    outputs: outputs.map((port) => ({ ...port, type })),
  };
}

export function portsOf(sheet: Sheet, catalogue: Catalogue, node: GraphNode): Ports {
  if (node.type === TERMINAL.input) {
    const { name, label, type, help } = terminalInput(sheet, catalogue, node.id);
    return { inputs: [], outputs: [{ name, label, type, help }] };
  }
  if (node.type === TERMINAL.output)
    return { inputs: [{ ...OPEN_PORT, ...terminalOutput(sheet, catalogue, node.id) }], outputs: [] };
  const description = describeNode(catalogue, node);
  if (description && node.type === SWITCH.type) return switchPorts(sheet, catalogue, node.id, description);
  return (
    description ?? {
      inputs: wiredPorts(sheet, node.id, 'to').map((port) => ({ ...port, multiple: true, optional: true })),
      outputs: wiredPorts(sheet, node.id, 'from'),
    }
  );
}

export function inputAt(
  sheet: Sheet,
  catalogue: Catalogue,
  { node: id, port }: PortReference,
): InputDescription | undefined {
  const node = sheet.nodes.find((candidate) => candidate.id === id);
  return node && portsOf(sheet, catalogue, node).inputs.find(({ name }) => name === port);
}

export function outputAt(
  sheet: Sheet,
  catalogue: Catalogue,
  { node: id, port }: PortReference,
): PortDescription | undefined {
  const node = sheet.nodes.find((candidate) => candidate.id === id);
  return node && portsOf(sheet, catalogue, node).outputs.find(({ name }) => name === port);
}

/** The kind of file that the nodes of `sheet` want from the parameter `name`, if any reads it. */
export function fileKindOf(
  sheet: Sheet,
  catalogue: Catalogue,
  name: string,
): Extract<ParameterDescription, { kind: 'file' }>['accepts'] | undefined {
  return sheet.nodes
    .flatMap(
      (node) =>
        describeNode(catalogue, node)?.parameters.filter(
          (parameter) => node.parameters[parameter.name] === name,
        ) ?? [],
    )
    .find((parameter) => parameter.kind === 'file')?.accepts;
}

function describeParameter(
  group: GraphGroup,
  catalogue: Catalogue,
  { name, value, kind, range, help = '' }: GraphParameter,
): ParameterDescription {
  const shared = { name, label: name, help };
  if (kind !== 'file') return { ...shared, kind: 'number', default: value, ...(range && { range }) };
  return {
    ...shared,
    kind,
    default: String(value),
    accepts: fileKindOf(group, catalogue, name) ?? 'airfoil',
  };
}

/** Ports are in the order in which their terminals stand, from the top. */
function describeGroup(group: GraphGroup, catalogue: Catalogue): NodeDescription {
  const portsFrom = <Port>(
    type: string,
    describe: (sheet: Sheet, catalogue: Catalogue, id: string) => Port,
  ): Port[] =>
    group.nodes
      .filter((node) => node.type === type)
      .sort((a, b) => a.position.y - b.position.y)
      .map((node) => {
        const port = describe(group, catalogue, node.id);
        return { ...port, name: node.id, ...(node.label && { label: node.label }) };
      });
  return {
    type: groupType(group),
    version: 1,
    family: 'group',
    label: group.title,
    help: group.description,
    inputs: portsFrom(TERMINAL.input, terminalInput),
    outputs: portsFrom(TERMINAL.output, terminalOutput),
    parameters: group.parameters.map((parameter) => describeParameter(group, catalogue, parameter)),
  };
}

/** The catalogue with the terminals, and with a node for each of the graph's groups. */
export function withGroups(declared: Catalogue, graph: Pick<GraphDocument, 'groups'>): Catalogue {
  const catalogue: Catalogue = {
    ...declared,
    families: [...declared.families, { name: 'group', label: 'Groups' }],
    nodes: [...declared.nodes, ...TERMINALS],
  };
  for (const group of groupsInOrder(graph, graph.groups?.map(groupType) ?? []))
    catalogue.nodes.push(describeGroup(group, catalogue));
  return catalogue;
}
