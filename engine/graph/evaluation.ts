import { contentHash } from '../content-hash.ts';
import type {
  EvaluatedParameter,
  Needs,
  NodeContext,
  NodeDeclaration,
  NodeResult,
  Setting,
} from './declaration.ts';
import { Faults } from './faults.ts';
import type { Network, NetworkNode } from './network.ts';
import { evaluateParameters, givenValue } from './node-parameters.ts';
import type { CachedResult, ResultCache } from './result-cache.ts';

export interface Outcome {
  /** What the node's own parameters were checked against. */
  setting: Setting;
  /** Missing if it, or something upstream, has a fault. */
  result?: NodeResult;
  /** A hash of the values that went into it and into all upstream. */
  fingerprint?: string;
  /** The same with ids and labels, which results quote. */
  key?: string;
}

function mergeNeeds(all: Needs[]): Needs {
  const merged: Record<string, number> = {};
  for (const [name, least] of all.flatMap((needs) => Object.entries(needs))) {
    merged[name] = Math.max(merged[name] ?? least, least);
  }
  return merged;
}

function mergeSettings(settings: Setting[]): Setting {
  const union = (key: 'boundaries' | 'fields'): string[] | undefined =>
    settings.some((setting) => setting[key])
      ? [...new Set(settings.flatMap((setting) => setting[key] ?? []))]
      : undefined;
  return {
    dimension: settings.find((setting) => setting.dimension)?.dimension,
    boundaries: union('boundaries'),
    fields: union('fields'),
  };
}

type Values = Record<string, EvaluatedParameter>;

/** With each file's hash in place of its content. */
function hashable({ saved, scope }: NetworkNode, declaration: NodeDeclaration, values: Values): unknown[] {
  const computed = Object.entries(values).filter(([name]) => !declaration.parameters[name].viewOnly);
  return computed.map(([name, value]) => [
    name,
    declaration.parameters[name].kind === 'file'
      ? scope.files.fingerprint(String(givenValue(saved, declaration, name)))
      : value,
  ]);
}

/** Compiles each node of a network that can be: needs go upstream first, and then values come down. */
export class Evaluation {
  readonly outcomes = new Map<string, Outcome>();
  readonly #network: Network;
  readonly #cache: ResultCache;
  readonly #faults: Faults;
  readonly #memoryLimit: number;
  /** What each node asks of its sources, for itself and for the nodes after it. */
  readonly #needs = new Map<string, Needs>();

  constructor(network: Network, faults: Faults, memoryLimit: number, cache: ResultCache) {
    this.#network = network;
    this.#cache = cache;
    this.#faults = faults;
    this.#memoryLimit = memoryLimit;
    cache.startCompilation();
    for (const node of network.order.toReversed()) {
      this.#needs.set(node.saved.id, mergeNeeds([this.#ownNeeds(node), this.#needsOn(node)]));
    }
    for (const node of network.order) {
      const setting = this.#settingOf(node);
      this.outcomes.set(node.saved.id, { setting, ...this.#evaluate(node, setting) });
    }
  }

  #ownNeeds({ saved, declaration, scope }: NetworkNode): Needs {
    // Faults in the parameters are reported later, when the setting is known.
    return declaration?.needs?.(evaluateParameters(saved, declaration, scope, {}, new Faults()).values) ?? {};
  }

  #needsOn(node: NetworkNode): Needs {
    return mergeNeeds(node.outgoing.map((wire) => this.#needs.get(wire.to.node) ?? {}));
  }

  #inherited(node: NetworkNode): Setting {
    const sources = node.incoming.flatMap(({ from }) => {
      const outcome = this.outcomes.get(from.node);
      const borrowsSetting = this.#network.node(from.node).incoming.length === 0;
      if (!outcome) return [];
      return [{ ...(borrowsSetting ? {} : outcome.setting), ...outcome.result?.setting }];
    });
    const merged = mergeSettings(sources);
    // A source that failed may have fields of its own, so the list would be short.
    const complete = node.incoming.every(({ from }) => this.outcomes.get(from.node)?.result);
    return complete ? merged : { ...merged, fields: undefined };
  }

  /** A node without inputs, such as a condition, takes the setting of the node that it feeds. */
  #settingOf(node: NetworkNode): Setting {
    if (node.incoming.length > 0) return this.#inherited(node);
    const consumers = node.outgoing.map((wire) => this.#network.node(wire.to.node));
    const consumer = consumers.find(({ saved }) => this.#network.inRun.has(saved.id)) ?? consumers.at(0);
    return consumer ? this.#inherited(consumer) : {};
  }

  #inputs(node: NetworkNode, declaration: NodeDeclaration): Record<string, unknown> | undefined {
    const inputs: Record<string, unknown> = {};
    for (const [port, input] of Object.entries(declaration.inputs)) {
      const values = node.incoming
        .filter((wire) => wire.to.port === port)
        .map(({ from }) => this.outcomes.get(from.node)?.result?.outputs[from.port]);
      if (values.includes(undefined)) return undefined;
      inputs[port] = input.multiple ? values : values.at(0);
    }
    return inputs;
  }

  #evaluate(node: NetworkNode, setting: Setting): Omit<Outcome, 'setting'> {
    const { saved, declaration, label, scope } = node;
    if (!declaration) return {};
    const { values, sound } = evaluateParameters(saved, declaration, scope, setting, this.#faults);
    const inputs = node.miswired ? undefined : this.#inputs(node, declaration);
    if (!inputs || !sound) return {};
    const sources = node.incoming.map(({ from, to }) => ({
      ports: [from.port, to.port],
      ...this.outcomes.get(from.node),
    }));
    const content = contentHash([
      saved.type,
      hashable(node, declaration, values),
      this.#needsOn(node),
      sources.map(({ ports, fingerprint }) => [ports, fingerprint]),
    ]);
    const key = contentHash([
      content,
      saved.id,
      label,
      this.#memoryLimit,
      sources.map((source) => source.key),
    ]);
    const known = this.#cache.get(key);
    const isCurrent =
      known?.declaration === declaration &&
      (known.scope === undefined || known.scope === scope.fingerprint());
    const cached = isCurrent ? known : this.#compile(node, declaration, inputs, values);
    this.#cache.keep(key, cached);
    this.#faults.list.push(...cached.faults);
    const suffix = cached.scope ?? '';
    return cached.result ? { result: cached.result, fingerprint: content + suffix, key: key + suffix } : {};
  }

  #compile(
    node: NetworkNode,
    declaration: NodeDeclaration,
    inputs: Record<string, unknown>,
    values: Values,
  ): CachedResult {
    const faults = new Faults();
    const cached: CachedResult = { declaration, faults: faults.list };
    const { id } = node.saved;
    const context: NodeContext = {
      node: id,
      label: node.label,
      needs: this.#needsOn(node),
      memoryLimit: this.#memoryLimit,
      get scope() {
        cached.scope = node.scope.fingerprint();
        return node.scope;
      },
      warn: (cause, remedy, place) => faults.warn(cause, remedy, { node: id, ...place }),
    };
    cached.result = faults.attempt({ node: id }, () => declaration.compile(inputs, values, context));
    return cached;
  }
}
