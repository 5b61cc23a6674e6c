import type { Catalogue } from './catalogue.ts';
import type { GraphNode, PortReference, Sheet, Wire } from './document.ts';
import { distinctWires, samePort } from './edits.ts';
import { nameFrom, unusedName } from './names.ts';
import { inputAt, outputAt, portsOf } from './ports.ts';
import { TERMINAL } from './sheets.ts';

const TERMINAL_PITCH = { x: 290, y: 110 };

/** The terminals of a new group, made as the wires that cross its edge call for them. */
class Terminals {
  readonly nodes: GraphNode[] = [];
  readonly #ids = new Map<string, string>();
  readonly #inner: GraphNode[];

  constructor(inner: GraphNode[]) {
    this.#inner = inner;
  }

  /** One terminal serves all wires from the same `port`. */
  for(side: 'input' | 'output', port: PortReference, name: string): string {
    const key = JSON.stringify([side, port.node, port.port]);
    const known = this.#ids.get(key);
    if (known !== undefined) return known;
    const peers = this.nodes.filter(({ type }) => type === TERMINAL[side]);
    const id = unusedName(
      nameFrom(name, side),
      '-',
      [...this.#inner, ...this.nodes].map((node) => node.id),
    );
    const x =
      side === 'input'
        ? -TERMINAL_PITCH.x
        : Math.max(...this.#inner.map((node) => node.position.x)) + TERMINAL_PITCH.x;
    const label = unusedName(
      name,
      ' ',
      peers.map((peer) => peer.label),
    );
    this.nodes.push({
      id,
      type: TERMINAL[side],
      version: 1,
      label,
      position: { x, y: peers.length * TERMINAL_PITCH.y },
      parameters: {},
    });
    this.#ids.set(key, id);
    return id;
  }
}

/** Cuts the wires of `sheet` at the edge of `inner`, which `instance` is to stand for. */
export function splitWires(
  sheet: Sheet,
  catalogue: Catalogue,
  inner: GraphNode[],
  instance: string,
): { terminals: GraphNode[]; inside: Wire[]; outside: Wire[] } {
  const terminals = new Terminals(inner);
  const [inside, outside]: Wire[][] = [[], []];
  const ids = new Set(inner.map(({ id }) => id));
  const enter = (source: PortReference, to: PortReference): PortReference => {
    const port = terminals.for('input', source, inputAt(sheet, catalogue, to)?.label ?? to.port);
    inside.push({ from: { node: port, port: TERMINAL.port }, to });
    return { node: instance, port };
  };
  const leave = (from: PortReference): PortReference => {
    const port = terminals.for('output', from, outputAt(sheet, catalogue, from)?.label ?? from.port);
    inside.push({ from, to: { node: port, port: TERMINAL.port } });
    return { node: instance, port };
  };
  for (const { from, to } of sheet.wires) {
    if (ids.has(from.node) === ids.has(to.node)) (ids.has(to.node) ? inside : outside).push({ from, to });
    else outside.push(ids.has(to.node) ? { from, to: enter(from, to) } : { from: leave(from), to });
  }
  // What is still to be wired must stay within reach.
  for (const node of inner) {
    const { inputs, outputs } = portsOf(sheet, catalogue, node);
    for (const { name, optional } of inputs) {
      const to = { node: node.id, port: name };
      if (!optional && !sheet.wires.some((wire) => samePort(wire.to, to))) enter(to, to);
    }
    if (!sheet.wires.some(({ from }) => from.node === node.id))
      for (const { name } of outputs) leave({ node: node.id, port: name });
  }
  return { terminals: terminals.nodes, inside: distinctWires(inside), outside: distinctWires(outside) };
}
