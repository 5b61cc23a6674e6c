import { formatNumber, InputError } from '../diagnostic.ts';
import { evaluate } from '../expression/evaluate.ts';
import type { Expression } from '../expression/expression.ts';
import { quote, quoteList, suggestOneOf } from '../expression/wording.ts';
import type { EvaluatedParameter, NodeDeclaration, ParameterDeclaration, Setting } from './declaration.ts';
import type { GraphNode, Numeric, ParameterValue } from './document.ts';
import type { Faults } from './faults.ts';
import { asNumeric, type GraphParameters } from './graph-parameters.ts';

const LONGEST_NAME = 100;
const LONGEST_TEXT = 20_000;
const MOST_POINTS = 10_000;

interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  integer?: boolean;
}

export interface NodeParameters {
  /** One that is faulty or does not apply has its default, but for a file, which is left out. */
  values: Record<string, EvaluatedParameter>;
  sound: boolean;
}

/** Converts each of some numbers, and says which it was that failed. */
function eachEntry<Value>(entries: Numeric[], convert: (entry: Numeric) => Value, first = 0): Value[] {
  return entries.map((entry, at) => {
    try {
      return convert(entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message, '', { ...error.place, entry: first + at });
    }
  });
}

function asComponents(value: ParameterValue, components: string[]): Numeric[] {
  if (Array.isArray(value) && value.length === components.length) return value.map(asNumeric);
  throw new InputError(
    `The value is not a list of ${components.length} entries.`,
    `Give one each for ${quoteList(components)}.`,
  );
}

function asVector(
  value: ParameterValue,
  declared: Extract<ParameterDeclaration, { kind: 'vector' | 'vectorFormula' }>,
  { dimension }: Setting,
): Numeric[] {
  const { spatial, components } = declared;
  if (!spatial) return asComponents(value, components);
  const given = Array.isArray(value) ? value.map(asNumeric) : [];
  const count = dimension ?? (given.length === 3 ? 3 : 2);
  const whole = given.length === 2 ? [...given, declared.default[2]] : given;
  return asComponents(whole.length === 3 ? whole.slice(0, count) : whole, components.slice(0, count));
}

function asPoints(value: ParameterValue, components: string[], fewest: number): Numeric[][] {
  if (Array.isArray(value) && value.length >= fewest && value.length <= MOST_POINTS) {
    return value.map((point) => asComponents(point, components));
  }
  throw new InputError(
    `The value is not a list of ${fewest} to ${MOST_POINTS} points.`,
    'Add or remove some.',
  );
}

function asRows(value: ParameterValue): Numeric[][] {
  if (Array.isArray(value) && value.length <= MOST_POINTS && value.every(Array.isArray))
    return value.map((row) => row.map(asNumeric));
  throw new InputError(`The value is not a list of up to ${MOST_POINTS} rows.`, 'Reset it.');
}

function asText(value: ParameterValue): string {
  if (typeof value !== 'string') throw new InputError('The value is not text.', 'Enter some.');
  if (value.length <= LONGEST_TEXT) return value;
  throw new InputError(`The text has more than ${LONGEST_TEXT} characters.`, 'Shorten it.');
}

function asName(value: ParameterValue, optional = false): string {
  if (typeof value !== 'string') throw new InputError('The value is not a name.', 'Enter one as text.');
  const name = value.trim();
  if (name === '' && !optional) throw new InputError('The name is empty.', 'Enter one.');
  if (name.length <= LONGEST_NAME) return name;
  throw new InputError(`The name has more than ${LONGEST_NAME} characters.`, 'Shorten it.');
}

function asMember(name: string, known: string[] | undefined, noun: string): string {
  if (known === undefined || known.includes(name)) return name;
  throw new InputError(`There is no ${noun} ${quote(name)}.`, suggestOneOf(name, known));
}

function asBoundaries(value: ParameterValue, setting: Setting): string[] {
  if (!Array.isArray(value))
    throw new InputError('The value is not a list.', 'Give a list of names, as in ["wall"].');
  if (value.length === 0) throw new InputError('No boundary is chosen.', 'Choose one, or remove the node.');
  return [...new Set(value.map((name) => asMember(asName(name), setting.boundaries, 'boundary named')))];
}

function brokenBound(value: number, { min, above, max }: Bounds): string | undefined {
  if (min !== undefined && value < min) return `of at least ${formatNumber(min)}`;
  if (above !== undefined && value <= above) return `above ${formatNumber(above)}`;
  return max !== undefined && value > max ? `of at most ${formatNumber(max)}` : undefined;
}

function asNumber(value: Numeric, range: Bounds, scope: GraphParameters): number {
  const exact = evaluate(scope.resolve(value, []), {});
  const number = range.integer ? Math.round(exact) : exact;
  const bound = brokenBound(number, range);
  if (bound === undefined) return number;
  const shown = formatNumber(number);
  const subject = Number(value) === number ? shown : `${quote(String(value))} gives ${shown}, which`;
  throw new InputError(`${subject} is out of range.`, `Give a value ${bound}.`);
}

function asFormula(
  value: Numeric,
  variables: string[],
  scope: GraphParameters,
  setting: Setting,
): Expression {
  return scope.resolve(value, setting.dimension === 2 ? variables.filter((name) => name !== 'z') : variables);
}

function evaluateParameter(
  declared: ParameterDeclaration,
  value: ParameterValue,
  scope: GraphParameters,
  setting: Setting,
): EvaluatedParameter {
  switch (declared.kind) {
    case 'number':
      return asNumber(asNumeric(value), declared, scope);
    case 'vector':
      return eachEntry(asVector(value, declared, setting), (entry) => asNumber(entry, declared, scope));
    case 'points':
      return asPoints(value, declared.components, declared.fewest).map((point, row) =>
        eachEntry(point, (entry) => asNumber(entry, {}, scope), row * point.length),
      );
    case 'lists':
    case 'table':
      return asRows(value);
    case 'text':
      return asText(value);
    case 'file':
      return scope.files.open(asText(value), declared.accepts);
    case 'formula':
      return asFormula(asNumeric(value), declared.variables, scope, setting);
    case 'vectorFormula':
      return eachEntry(asVector(value, declared, setting), (entry) =>
        asFormula(entry, declared.variables, scope, setting),
      );
    case 'choice': {
      const choices = declared.options.map((option) => option.value);
      return asMember(String(value), choices, 'choice');
    }
    case 'switch':
      if (typeof value === 'boolean') return value;
      throw new InputError('The value is neither on nor off.', 'Give true or false.');
    case 'name':
      return asName(value, declared.optional);
    case 'face':
      return asName(value);
    case 'boundaries':
      return asBoundaries(value, setting);
    case 'field': {
      const name = asName(value, declared.optional);
      return name && asMember(name, setting.fields, 'field');
    }
  }
}

export function givenValue(node: GraphNode, declaration: NodeDeclaration, name: string): ParameterValue {
  return Object.hasOwn(node.parameters, name) ? node.parameters[name] : declaration.parameters[name].default;
}

function applies(node: GraphNode, declaration: NodeDeclaration, name: string): boolean {
  const { when } = declaration.parameters[name];
  return !when || when.isOneOf.some((value) => value === givenValue(node, declaration, when.parameter));
}

export function evaluateParameters(
  node: GraphNode,
  declaration: NodeDeclaration,
  scope: GraphParameters,
  setting: Setting,
  faults: Faults,
): NodeParameters {
  const names = Object.keys(declaration.parameters);
  const strangers = Object.keys(node.parameters).filter((name) => !names.includes(name));
  for (const name of strangers.slice(0, 10)) {
    faults.error('The node has no such parameter.', suggestOneOf(name, names), {
      node: node.id,
      parameter: name,
    });
  }
  const result: NodeParameters = { values: {}, sound: strangers.length === 0 };
  for (const [name, declared] of Object.entries(declaration.parameters)) {
    const applying = applies(node, declaration, name);
    if (declared.kind === 'file' && !applying) continue;
    const given = applying ? givenValue(node, declaration, name) : declared.default;
    const value = faults.attempt({ node: node.id, parameter: name }, () =>
      evaluateParameter(declared, given, scope, setting),
    );
    if (value !== undefined) result.values[name] = value;
    else if (declared.kind !== 'file')
      result.values[name] = evaluateParameter(declared, declared.default, scope, {});
    result.sound &&= value !== undefined;
  }
  return result;
}

/** The texts in a node's parameters of one kind, which are known even if the node does not compile. */
export function textsOf(
  { saved, declaration }: { saved: GraphNode; declaration?: NodeDeclaration },
  kind: ParameterDeclaration['kind'],
): [string, string][] {
  if (!declaration) return [];
  return Object.entries(declaration.parameters).flatMap(([name, declared]): [string, string][] => {
    const value = givenValue(saved, declaration, name);
    const counts = declared.kind === kind && applies(saved, declaration, name) && typeof value === 'string';
    return counts && value.trim() !== '' ? [[name, value.trim()]] : [];
  });
}
