// A node's values as people read them, in the editor and in a report.
import { formatNumber } from '../chart/format.ts';
import { InputError } from '../diagnostic.ts';
import { evaluate } from '../expression/evaluate.ts';
import { parseExpression } from '../expression/parse.ts';
import { countOf } from '../expression/wording.ts';
import type { NodeDescription, ParameterDescription } from './catalogue.ts';
import type { GraphNode, Numeric, ParameterValue } from './document.ts';

export function isSet(node: GraphNode, parameter: ParameterDescription): boolean {
  return Object.hasOwn(node.parameters, parameter.name);
}

export function valueIn(node: GraphNode, parameter: ParameterDescription): ParameterValue {
  return isSet(node, parameter) ? node.parameters[parameter.name] : parameter.default;
}

/** The parameters whose `when` holds. */
export function applicableParameters(
  node: GraphNode,
  { parameters }: NodeDescription,
): ParameterDescription[] {
  return parameters.filter(({ when }) => {
    const control = parameters.find(({ name }) => name === when?.parameter);
    return !when || !control || when.isOneOf.some((value) => value === valueIn(node, control));
  });
}

/** A file may hold a value of the wrong shape, which is shown as well as may be. */
export function rowsOf(value: ParameterValue): Numeric[][] {
  return Array.isArray(value) ? value.map((row) => [row].flat()) : [];
}

/** What an expression comes to. Undefined for a plain number, and where it is faulty or not a constant. */
export function evaluatedValue(value: Numeric, constants: Record<string, number>): number | undefined {
  if (!Number.isNaN(Number(value))) return undefined;
  try {
    return evaluate(parseExpression(String(value)), constants);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** With `constants`, an expression shows as the number that it comes to. */
export function displayedValue(
  node: GraphNode,
  parameter: ParameterDescription,
  dimension?: number,
  constants?: Record<string, number>,
): string {
  const value = valueIn(node, parameter);
  const shown = (entry: Numeric): string => {
    const number = constants && evaluatedValue(entry, constants);
    if (number === undefined) return String(entry);
    return formatNumber('integer' in parameter && parameter.integer ? Math.round(number) : number);
  };
  switch (parameter.kind) {
    case 'choice':
      return parameter.options.find((option) => option.value === value)?.label ?? String(value);
    case 'switch':
      return value === true ? 'on' : 'off';
    case 'points':
      return countOf([value].flat().length, 'point');
    case 'lists':
      return rowsOf(value)
        .map((row) => row.join(' = '))
        .join('; ');
    case 'table': {
      const [names, ...rows] = rowsOf(value);
      return names ? `${countOf(rows.length, 'row')} of ${names.join(', ')}` : '';
    }
    case 'number':
    case 'formula':
      return shown(String(value));
    case 'vector':
    case 'vectorFormula':
      return entriesOf(parameter, value, dimension).map(shown).join(', ');
    default:
      return [value].flat().join(', ');
  }
}

type VectorDescription = Extract<ParameterDescription, { kind: 'vector' | 'vectorFormula' }>;

/** The entries that the compiler reads. A spatial vector follows the dimension, or until that is known, its own length. */
export function entriesOf(
  parameter: VectorDescription,
  value: ParameterValue,
  dimension?: number,
): Numeric[] {
  const given = Array.isArray(value) ? value.flat() : [];
  const length = parameter.spatial
    ? (dimension ?? (given.length === 3 ? 3 : 2))
    : parameter.components.length;
  return Array.from({ length }, (_, at) => given[at] ?? parameter.default[at]);
}
