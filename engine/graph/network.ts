import { quote, quoteList, suggest, suggestOneOf } from '../expression/wording.ts';
import { familyOf, type InputDeclaration, type NodeDeclaration } from './declaration.ts';
import type { Wire } from './document.ts';
import { distinctWires } from './edits.ts';
import type { PlacedNode } from './expansion.ts';
import type { Faults } from './faults.ts';
import { lookUp } from './names.ts';
import { dependencyOrder } from './order.ts';
import type { Routing } from './routing.ts';
import { pathsDownTo } from './sheets.ts';

export interface NetworkNode extends PlacedNode {
  /** Wires from and to other nodes that exist, faulty ones too. Those coming in are in the order of the ports. */
  incoming: Wire[];
  outgoing: Wire[];
  /** Whether a fault in its wires keeps it from compiling. */
  miswired: boolean;
}

/** A graph's nodes with their declarations and wires. Making it reports the faults of its structure. */
export class Network {
  readonly nodes = new Map<string, NetworkNode>();
  readonly steppers: NetworkNode[];
  /** Each node after its sources. */
  readonly order: NetworkNode[];
  /** The ids of the steppers, all that reads from them, and all that either needs, with the instances round them. */
  readonly inRun: ReadonlySet<string>;
  readonly #declarations: readonly NodeDeclaration[];
  readonly #routing: Routing;
  readonly #faults: Faults;

  constructor(routing: Routing, declarations: readonly NodeDeclaration[], faults: Faults) {
    this.#declarations = declarations;
    this.#routing = routing;
    this.#faults = faults;
    for (const node of routing.nodes) this.#addNode(node);
    for (const wire of distinctWires(routing.wires)) this.#addWire(wire);
    for (const node of this.nodes.values()) this.#checkInputs(node);
    this.steppers = [...this.nodes.values()].filter(({ saved }) => familyOf(saved.type) === 'stepper');

    const sourcesOf = (id: string): string[] => this.node(id).incoming.map((wire) => wire.from.node);
    const consumersOf = (id: string): string[] => this.node(id).outgoing.map((wire) => wire.to.node);
    const stepperIds = this.steppers.map(({ saved }) => saved.id);
    const running = dependencyOrder(dependencyOrder(stepperIds, consumersOf).order, sourcesOf).order;
    this.inRun = new Set(running.flatMap(pathsDownTo));
    const ends = [...this.nodes.keys()].filter((id) => consumersOf(id).length === 0);
    const { order, cycles } = dependencyOrder([...stepperIds, ...ends, ...this.nodes.keys()], sourcesOf);
    this.order = order.map((id) => this.node(id));
    for (const cycle of cycles) this.#reportCycle(cycle.toReversed());
  }

  node(id: string): NetworkNode {
    const node = this.nodes.get(id);
    if (!node) throw new Error(`The network has no node ${id}.`);
    return node;
  }

  #addNode(placed: PlacedNode): void {
    const { id, type, version } = placed.saved;
    this.nodes.set(id, { ...placed, incoming: [], outgoing: [], miswired: false });
    if (placed.declaration || placed.group) return;
    const known = this.#declarations.find((declaration) => declaration.type === type);
    const remedy = 'Open the graph with a newer Patchwork, or replace the node.';
    if (known) {
      const cause = `The node has version ${version}, and this Patchwork knows up to ${known.version}.`;
      this.#faults.error(cause, remedy, { node: id });
    } else {
      const types = this.#declarations.map((other) => other.type);
      this.#faults.error(`There is no node type ${quote(type)}.`, suggest(type, types, remedy), { node: id });
    }
  }

  #addWire(wire: Wire): void {
    const [source, target] = [this.nodes.get(wire.from.node), this.nodes.get(wire.to.node)];
    const remedyFor = (id: string): string => suggest(id, this.nodes.keys(), 'Remove the wire.');
    if (!target) {
      const cause = `A wire leads to ${quote(wire.to.node)}, and no node has that id.`;
      this.#faults.warn(cause, remedyFor(wire.to.node), source && { node: wire.from.node });
    } else if (!source) {
      const cause = `A wire comes from ${quote(wire.from.node)}, and no node has that id.`;
      this.#refuse(wire, cause, remedyFor(wire.from.node));
    } else {
      source.outgoing.push(wire);
      target.incoming.push(wire);
      this.#checkPorts(wire, source, target);
    }
  }

  #checkPorts(wire: Wire, source: NetworkNode, target: NetworkNode): void {
    if (!source.declaration || !target.declaration) return;
    const { outputs } = source.declaration;
    const { inputs } = target.declaration;
    const [output, input] = [lookUp(outputs, wire.from.port), lookUp(inputs, wire.to.port)];
    if (!input) {
      this.#refuse(wire, 'The node has no such input.', suggestOneOf(wire.to.port, Object.keys(inputs)));
    } else if (!output) {
      const cause = `${quote(source.label)} has no output ${quote(wire.from.port)}.`;
      this.#refuse(wire, cause, suggestOneOf(wire.from.port, Object.keys(outputs)));
    } else if (input.type !== output.type) {
      const [wanted, given] = [input, output].map((port) => quote(port.type.label));
      const cause = `It takes the type ${wanted}, but ${quote(source.label)} gives ${given}.`;
      this.#refuse(wire, cause, this.#wiringRemedy(input));
    }
  }

  #checkInputs(node: NetworkNode): void {
    const inputs = node.declaration?.inputs ?? {};
    const names = Object.keys(inputs);
    node.incoming.sort((a, b) => names.indexOf(a.to.port) - names.indexOf(b.to.port));
    // A refused wire was probably meant for the empty input.
    const explained = node.miswired;
    for (const [port, input] of Object.entries(inputs)) {
      const wires = node.incoming.filter((wire) => wire.to.port === port);
      if (wires.length > 1 && !input.multiple) {
        this.#refuse(wires[1], `It takes one wire, and has ${wires.length}.`, 'Remove all but one.');
      } else if (wires.length === 0 && !input.optional && !explained) {
        node.miswired = true;
        this.#reportEmpty(node.saved.id, port, input);
      }
    }
  }

  #reportEmpty(node: string, port: string, input: InputDeclaration): void {
    const { cutBy, openAt } = this.#routing.arriving({ node, port });
    if (cutBy === undefined) {
      this.#faults.error(
        'No wire comes into this input.',
        this.#wiringRemedy(input),
        openAt ?? { node, port },
      );
    } else {
      const cause = `Nothing comes into this input, because ${quote(cutBy)} is bypassed.`;
      this.#faults.error(cause, 'Switch that node back on, or wire in another.', { node, port });
    }
  }

  #wiringRemedy(input: InputDeclaration): string {
    const makers = this.#declarations.filter(({ outputs }) =>
      Object.values(outputs).some((output) => output.type === input.type),
    );
    const labels = makers.slice(0, 3).map((maker) => maker.label);
    return `Wire it from a node such as ${quoteList(labels, 'disjunction')}.`;
  }

  /** `ids` are in the direction of the wires. */
  #reportCycle(ids: string[]): void {
    const last = this.node(ids[ids.length - 1]);
    const closing = last.outgoing.filter((wire) => wire.to.node === ids[0]);
    const path = [...ids, ids[0]].map((id) => quote(this.node(id).label)).join(' → ');
    this.#refuse(closing[0], `The wires form a cycle: ${path}.`, 'Remove one of them.');
  }

  #refuse({ from, to }: Wire, cause: string, remedy: string): void {
    this.node(to.node).miswired = true;
    this.#faults.error(cause, remedy, { node: to.node, port: to.port, source: from.node });
  }
}
