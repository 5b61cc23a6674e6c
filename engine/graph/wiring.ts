import { quote } from '../expression/wording.ts';
import type { Catalogue, NodeDescription } from './catalogue.ts';
import type { PortReference, Sheet, Wire } from './document.ts';
import { describeNode, nodeTitle, samePort, wireKey } from './edits.ts';
import { dependencyOrder, linksOf } from './order.ts';
import { inputAt, outputAt, portsOf, typesMatch } from './ports.ts';

/** Exchanges two wires' places, which is the order in which a multiple input receives them. */
export function swapWires<Edited extends Sheet>(sheet: Edited, first: Wire, second: Wire): Edited {
  const replacements = new Map([
    [wireKey(first), second],
    [wireKey(second), first],
  ]);
  return { ...sheet, wires: sheet.wires.map((wire) => replacements.get(wireKey(wire)) ?? wire) };
}

/** A node, and all that lies downstream or upstream of it. */
function reachedBy({ wires }: Sheet, start: string, way: 'consumersOf' | 'sourcesOf'): Set<string> {
  return new Set(dependencyOrder([start], linksOf(wires)[way]).order);
}

function titleIn(sheet: Sheet, catalogue: Catalogue, id: string): string {
  const node = sheet.nodes.find((candidate) => candidate.id === id);
  return node ? nodeTitle(node, describeNode(catalogue, node)) : id;
}

function mismatchReason(catalogue: Catalogue, given: string, wanted: string, inputLabel: string): string {
  const labelOf = (type: string): string =>
    (catalogue.portTypes.find(({ name }) => name === type)?.label ?? type).toLowerCase();
  const makers = catalogue.nodes.filter((node) => node.outputs.some((port) => port.type === wanted));
  const bridges = makers.filter((node) => node.inputs.some((port) => port.type === given));
  const bridge = bridges.find(({ outputs }) => outputs[0].type === wanted) ?? bridges[0];
  const examples = makers.slice(0, 3).map((node) => node.label);
  const remedy = bridge
    ? `Put the node “${bridge.label}” between them.`
    : `Wire it from a node such as ${new Intl.ListFormat('en', { type: 'disjunction' }).format(examples)}.`;
  return `The input “${inputLabel}” takes the type ${labelOf(wanted)}, not ${labelOf(given)}. ${remedy}`;
}

/** Why this wire cannot be made, with a remedy, or `undefined` if it can. */
export function wireRefusal(sheet: Sheet, catalogue: Catalogue, { from, to }: Wire): string | undefined {
  const [output, input] = [outputAt(sheet, catalogue, from), inputAt(sheet, catalogue, to)];
  if (output === undefined || input === undefined) {
    return 'A wire runs from an output to an input. Join the right side of one node to the left side of another.';
  }
  if (!typesMatch(output.type, input.type))
    return mismatchReason(catalogue, output.type, input.type, input.label);
  if (reachedBy(sheet, to.node, 'consumersOf').has(from.node)) {
    const [source, target] = [from, to].map(({ node }) => quote(titleIn(sheet, catalogue, node)));
    return `This wire would make a cycle, in which ${target} needs its own result by way of ${source}. Wire it to a node further on, or remove a wire of the loop first.`;
  }
  return undefined;
}

/** Adds a wire that `wireRefusal` allows. It replaces the wire in a taken single input. */
export function connect<Edited extends Sheet>(sheet: Edited, catalogue: Catalogue, wire: Wire): Edited {
  if (sheet.wires.some((other) => wireKey(other) === wireKey(wire))) return sheet;
  const input = inputAt(sheet, catalogue, wire.to);
  const kept = input?.multiple ? sheet.wires : sheet.wires.filter((other) => !samePort(other.to, wire.to));
  return { ...sheet, wires: [...kept, wire] };
}

export interface LooseEnd extends PortReference {
  side: 'input' | 'output';
}

/** The port of a new node that a wire from `end` would go to, if any fits. */
export function fittingPort(
  sheet: Sheet,
  catalogue: Catalogue,
  end: LooseEnd,
  { inputs, outputs }: NodeDescription,
): string | undefined {
  const held = (end.side === 'input' ? inputAt : outputAt)(sheet, catalogue, end);
  return (
    held && (end.side === 'input' ? outputs : inputs).find(({ type }) => typesMatch(type, held.type))?.name
  );
}

/** The ports of the sheet that a wire from `end` may go to. */
export function portsThatFit(sheet: Sheet, catalogue: Catalogue, end: LooseEnd): PortReference[] {
  const isInput = end.side === 'input';
  const held = (isInput ? inputAt : outputAt)(sheet, catalogue, end);
  const looping = reachedBy(sheet, end.node, isInput ? 'consumersOf' : 'sourcesOf');
  return sheet.nodes
    .filter(({ id }) => !looping.has(id))
    .flatMap((node) =>
      portsOf(sheet, catalogue, node)
        [isInput ? 'outputs' : 'inputs'].filter(({ type }) => held && typesMatch(type, held.type))
        .map(({ name }) => ({ node: node.id, port: name })),
    );
}

export function wireFrom({ side, ...near }: LooseEnd, far: PortReference): Wire {
  return side === 'output' ? { from: near, to: far } : { from: far, to: near };
}

/** Leads `wire` through a node that takes and gives its type, keeping its place among the wires. */
export function insertInWire<Edited extends Sheet>(
  sheet: Edited,
  catalogue: Catalogue,
  wire: Wire,
  node: string,
  description: NodeDescription,
): Edited {
  const input = fittingPort(sheet, catalogue, { ...wire.from, side: 'output' }, description);
  const output = fittingPort(sheet, catalogue, { ...wire.to, side: 'input' }, description);
  if (input === undefined || output === undefined) return sheet;
  const halves = [
    { from: wire.from, to: { node, port: input } },
    { from: { node, port: output }, to: wire.to },
  ];
  return {
    ...sheet,
    wires: sheet.wires.flatMap((other) => (wireKey(other) === wireKey(wire) ? halves : other)),
  };
}
