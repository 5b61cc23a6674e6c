import { contentHash } from '../content-hash.ts';
import { InputError, type Place } from '../diagnostic.ts';
import { constant, dependsOn, isZero, operandsOf, substitute, variablesOf } from '../expression/algebra.ts';
import type { Expression } from '../expression/expression.ts';
import { requireModestSize } from '../expression/limits.ts';
import { CONSTANTS, parseExpression } from '../expression/parse.ts';
import { spanOfName } from '../expression/tokens.ts';
import { quote, quoteList, suggest, suggestOneOf } from '../expression/wording.ts';
import type { GraphGroup, GraphNode, GraphParameter, Numeric } from './document.ts';
import { AlreadyReported, type Faults } from './faults.ts';
import type { GraphFiles } from './files.ts';
import { COORDINATES, lookUp, requireUsableName } from './names.ts';
import { dependencyOrder } from './order.ts';

function parse(value: Numeric): Expression {
  return typeof value === 'number' ? constant(value) : parseExpression(value);
}

function hasFiniteParts(expression: Expression): boolean {
  if (expression.kind === 'number') return Number.isFinite(expression.value);
  if (expression.kind === 'binary' && expression.operator === '/' && isZero(expression.right)) return false;
  return operandsOf(expression).every(hasFiniteParts);
}

/** Values that replace those of a sheet's parameters: the command line's, or an instance's. */
type Given = Readonly<GraphNode['parameters']>;

export function asNumeric(value: Given[string]): Numeric {
  if (typeof value === 'number' || typeof value === 'string') return value;
  throw new InputError('The value is not a single number or expression.', 'Enter one.');
}

/**
 * The parameters of a graph, as trees in which only x, y, z and t remain. Inside a group, its own parameters
 * hide those of the same name round it.
 */
export class GraphParameters {
  readonly files: GraphFiles;
  readonly #outer?: GraphParameters;
  readonly #fileNames = new Set<string>();
  readonly #names = new Set<string>();
  /** A name that is missing here has a fault. */
  readonly #trees = new Map<string, Expression>();
  #fingerprint?: string;

  constructor(
    parameters: GraphParameter[],
    given: Given,
    files: GraphFiles,
    faults: Faults,
    instance?: { node: string; outer: GraphParameters },
  ) {
    this.files = files.withAliases(parameters, given);
    this.#outer = instance?.outer;
    const placeOf = (parameter: string): Place => ({ ...(instance && { node: instance.node }), parameter });
    const parsed = new Map<string, { value: Numeric; tree: Expression }>();
    for (const { name, kind, value: saved } of parameters) {
      faults.attempt(placeOf(name), () => {
        this.#declare(name);
        const value = asNumeric(lookUp(given, name) ?? saved);
        if (kind === 'file') this.#fileNames.add(name);
        // An instance's own values are written outside the group.
        else if (instance && Object.hasOwn(given, name))
          this.#trees.set(name, instance.outer.resolve(value, COORDINATES));
        else parsed.set(name, { value, tree: parse(value) });
      });
    }
    for (const name of Object.keys(given)) {
      if (this.#names.has(name)) continue;
      const cause = `The ${instance ? 'group' : 'graph'} has no such parameter to set.`;
      faults.error(cause, suggestOneOf(name, [...this.#names]), placeOf(name));
    }
    const { order, cycles } = dependencyOrder(parsed.keys(), (name) => {
      const entry = parsed.get(name);
      return entry ? variablesOf(entry.tree).filter((used) => parsed.has(used)) : [];
    });
    for (const cycle of cycles) {
      const cause = `It is defined by itself: ${[...cycle, cycle[0]].join(' → ')}.`;
      faults.error(cause, 'Give one of these a value of its own.', placeOf(cycle[0]));
    }
    for (const name of order) {
      const entry = parsed.get(name);
      const tree = entry && faults.attempt(placeOf(name), () => this.#expand(entry.tree, entry.value));
      if (tree) this.#trees.set(name, tree);
    }
  }

  /** The scope inside `instance`, whose id is its path. */
  within(group: GraphGroup, instance: GraphNode, faults: Faults): GraphParameters {
    return new GraphParameters(group.parameters, instance.parameters, this.files, faults, {
      node: instance.id,
      outer: this,
    });
  }

  /** Those of this sheet's own parameters. */
  constants(): Record<string, number> {
    return Object.fromEntries(
      [...this.#trees].flatMap(([name, tree]) => (tree.kind === 'number' ? [[name, tree.value]] : [])),
    );
  }

  /** Every name that stands for a graph parameter here. */
  names(): string[] {
    return [...new Set([...this.#names, ...(this.#outer?.names() ?? [])])];
  }

  isFile(name: string): boolean {
    return this.#find(name)?.isFile ?? false;
  }

  /** Equal for scopes in which every name means the same. */
  fingerprint(): string {
    this.#fingerprint ??= contentHash([
      [...this.#names],
      [...this.#trees],
      this.files.fingerprint(),
      this.#outer?.fingerprint(),
    ]);
    return this.#fingerprint;
  }

  /** The value with graph parameters substituted. It may depend only on the `allowed` variables, which hide any parameter of their name. */
  resolve(value: Numeric, allowed: readonly string[]): Expression {
    const typed = parse(value);
    const tree = this.#expand(typed, value, [...COORDINATES, ...allowed]);
    const stray = variablesOf(tree).find((name) => !allowed.includes(name));
    if (stray === undefined) return tree;
    const carriers = variablesOf(typed).filter((name) =>
      dependsOn(this.#find(name)?.tree ?? constant(0), stray),
    );
    const culprit = carriers.at(0) ?? stray;
    const place = { span: spanOfName(String(value), culprit) };
    const subject = culprit === stray ? 'The value' : quote(culprit);
    if (allowed.length === 0) {
      const remedy = `Use only numbers and graph parameters that do not depend on ${stray}.`;
      throw new InputError(`${subject} depends on ${stray}, but a constant is needed here.`, remedy, place);
    }
    const remedy = `Use only ${quoteList(allowed)}.`;
    throw new InputError(`${subject} depends on ${stray}, which does not exist here.`, remedy, place);
  }

  #find(name: string): { tree?: Expression; isFile: boolean } | undefined {
    if (this.#names.has(name)) return { tree: this.#trees.get(name), isFile: this.#fileNames.has(name) };
    return this.#outer ? this.#outer.#find(name) : undefined;
  }

  #declare(name: string): void {
    if (this.#names.has(name))
      throw new InputError('Two graph parameters have this name.', 'Rename or remove one.');
    this.#names.add(name);
    requireUsableName(name);
  }

  #expand(typed: Expression, value: Numeric, variables = COORDINATES): Expression {
    const used = variablesOf(typed).filter((name) => !variables.includes(name));
    const unknown = used.find((name) => !this.#find(name));
    if (unknown !== undefined) {
      const known = [...this.names(), ...variables, ...CONSTANTS.keys()];
      const remedy = suggest(unknown, known, 'Add a graph parameter of that name, or correct it.');
      throw new InputError(`The name ${quote(unknown)} is not known.`, remedy, {
        span: spanOfName(String(value), unknown),
      });
    }
    const file = used.find((name) => this.#find(name)?.isFile);
    if (file !== undefined) {
      throw new InputError(`${quote(file)} is a file.`, 'Use a number here.', {
        span: spanOfName(String(value), file),
      });
    }
    const replacements = used.map((name): [string, Expression] => {
      const tree = this.#find(name)?.tree;
      if (!tree) throw new AlreadyReported();
      return [name, tree];
    });
    const tree = substitute(typed, Object.fromEntries(replacements));
    requireModestSize(tree);
    if (hasFiniteParts(tree)) return tree;
    throw new InputError(
      `${quote(String(value))} does not give a finite number.`,
      'Look for a division by zero, an overflow, or the root or logarithm of a negative number.',
    );
  }
}
