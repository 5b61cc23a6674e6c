import type { Place } from '../diagnostic.ts';
import { familyOf } from './declaration.ts';
import type { PortReference, Wire } from './document.ts';
import type { Expansion, PlacedNode } from './expansion.ts';
import type { Faults } from './faults.ts';
import { GRAPH_LIMITS } from './limits.ts';
import { lookUp } from './names.ts';
import { dependencyOrder } from './order.ts';
import { isTerminal, SWITCH, splitPath, TERMINAL } from './sheets.ts';
import { chosenAlternative, dormantNodes } from './switches.ts';

/** What arrives along wires. Where nothing does, the other entries say why. */
export interface Feed {
  origins: PortReference[];
  /** The label of the bypassed node at which the trail ends. */
  cutBy?: string;
  /** The unwired port of a group at which it ends. */
  openAt?: Place;
}

const STEPS_PER_WIRE = 10;

function join(feeds: Feed[]): Feed {
  const origins = feeds.flatMap((feed) => feed.origins);
  return {
    origins: [...new Map(origins.map((origin) => [JSON.stringify(origin), origin])).values()],
    cutBy: feeds.find((feed) => feed.cutBy !== undefined)?.cutBy,
    openAt: feeds.find((feed) => feed.openAt)?.openAt,
  };
}

/** Leads wires through terminals, switches and bypassed nodes, so that they join only nodes that do something. */
export class Routing {
  readonly nodes: PlacedNode[] = [];
  readonly wires: Wire[];
  /** Bypassed nodes, those that cannot do without them, and those that serve only what a switch passes over. */
  readonly leftOut = new Set<string>();
  /** The wires into each switch, and the place of the chosen one. */
  readonly switches = new Map<string, { alternatives: Wire[]; chosen: number }>();
  readonly #incoming: Map<string, Wire[]>;
  /** For each node that is passed over, what leaves by a port. */
  readonly #passed = new Map<string, (port: string) => Feed>();

  /** Many wires into a group's input, times many out of its terminal, could be millions. */
  #stepsLeft = STEPS_PER_WIRE * GRAPH_LIMITS.expandedWires;

  constructor({ nodes, wires, scopes }: Expansion, faults: Faults) {
    this.#incoming = Map.groupBy(wires, (wire) => wire.to.node);
    const sourcesOf = (id: string): string[] => this.#incoming.get(id)?.map((wire) => wire.from.node) ?? [];
    // Until its turn, which within a cycle comes too late, such a node gives nothing.
    for (const [id, { saved }] of nodes) {
      if (saved.bypassed || isTerminal(saved) || saved.type === SWITCH.type || scopes.has(id))
        this.#passed.set(id, () => ({ origins: [] }));
    }
    for (const id of dependencyOrder(nodes.keys(), sourcesOf).order) {
      const node = nodes.get(id);
      if (node) this.#route(node, faults);
    }
    this.nodes = [...nodes.values()].filter(({ saved }) => !this.#passed.has(saved.id));
    this.wires = wires
      .filter(({ to }) => !this.#passed.has(to.node))
      .flatMap(({ from, to }) => this.#leaving(from).origins.map((origin) => ({ from: origin, to })));
    const dormant = this.#dormant();
    for (const id of dormant) this.leftOut.add(id);
    this.nodes = this.nodes.filter(({ saved }) => !dormant.has(saved.id));
    this.wires = this.wires.filter(({ to }) => !dormant.has(to.node));
    if (this.#stepsLeft >= 0 && this.wires.length <= GRAPH_LIMITS.expandedWires) return;
    faults.error(
      `With its groups written out, the graph has more than ${GRAPH_LIMITS.expandedWires} wires.`,
      'Lead fewer wires through their ports.',
    );
    [this.nodes, this.wires] = [[], []];
  }

  arriving({ node, port }: PortReference): Feed {
    const wires = this.#incoming.get(node)?.filter(({ to }) => to.port === port) ?? [];
    return join(wires.map(({ from }) => this.#leaving(from)));
  }

  #leaving(from: PortReference): Feed {
    if (this.#stepsLeft < 0) return { origins: [] };
    const feed = this.#passed.get(from.node)?.(from.port) ?? { origins: [from] };
    this.#stepsLeft -= feed.origins.length;
    return feed;
  }

  #dormant(): Set<string> {
    const origins = (isChosen: boolean): string[] =>
      [...this.switches.values()]
        .flatMap(({ alternatives, chosen }) => alternatives.filter((_, n) => (n === chosen) === isChosen))
        .flatMap(({ from }) => this.#leaving(from).origins.map(({ node }) => node));
    return dormantNodes(this.nodes, this.wires, origins(false), origins(true));
  }

  #routeSwitch(node: PlacedNode, faults: Faults): void {
    const { id } = node.saved;
    const alternatives = this.#incoming.get(id) ?? [];
    const chosen = node.saved.bypassed ? 0 : chosenAlternative(node, alternatives.length, faults);
    const wire = alternatives.at(chosen);
    const feed = wire ? this.#leaving(wire.from) : { origins: [], openAt: { node: id, port: SWITCH.input } };
    this.switches.set(id, { alternatives, chosen });
    this.#passed.set(id, () => feed);
  }

  #route(node: PlacedNode, faults: Faults): void {
    const { saved, declaration, label } = node;
    const { id, type } = saved;
    const inputs = Object.entries(declaration?.inputs ?? {});
    const feeds = inputs.map(([port, input]) => ({ input, feed: this.arriving({ node: id, port }) }));
    if (isTerminal(saved)) {
      const [instance, port] = splitPath(id);
      const isOuter = type === TERMINAL.input && instance !== '';
      const openAt = isOuter ? { node: instance, port } : { node: id, port: TERMINAL.port };
      const feed = this.#incoming.has(id)
        ? this.arriving({ node: id, port: TERMINAL.port })
        : { origins: [], openAt };
      this.#passed.set(id, () => feed);
    } else if (type === SWITCH.type) {
      this.#routeSwitch(node, faults);
    } else if (saved.bypassed) {
      this.leftOut.add(id);
      this.#passed.set(id, (port) => {
        const wanted = lookUp(declaration?.outputs ?? {}, port)?.type;
        const origins = feeds.flatMap(({ input, feed }) => (input.type === wanted ? feed.origins : []));
        return { origins: origins.slice(0, 1), cutBy: label };
      });
    } else if (familyOf(type) !== 'stepper') {
      const starved = feeds.find(
        ({ input, feed }) => !input.optional && feed.origins.length === 0 && feed.cutBy !== undefined,
      );
      if (!starved) return;
      this.leftOut.add(id);
      this.#passed.set(id, () => starved.feed);
    }
  }
}
