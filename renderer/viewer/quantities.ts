import { InputError } from '../../engine/diagnostic.ts';
import { variablesOf } from '../../engine/expression/algebra.ts';
import { type Expression, SPACE_VARIABLES, TIME_VARIABLE } from '../../engine/expression/expression.ts';
import { parseExpression } from '../../engine/expression/parse.ts';
import { isName } from '../../engine/expression/tokens.ts';
import { quote, suggestOneOf } from '../../engine/expression/wording.ts';

/** The names that a quantity may use, beside the coordinates and the time. */
export interface Vocabulary {
  fields: string[];
  constants: Record<string, number>;
}

const DERIVATIVE = /^(.+)_([xyz]{1,3})$/;
const AXES: readonly string[] = SPACE_VARIABLES;

/** Reads `u_xy` as the field u, differentiated along x and then y. A stored field keeps its own name. */
export function derivativeIn(name: string, fields: string[]): { field: string; axes: number[] } | undefined {
  if (fields.includes(name)) return { field: name, axes: [] };
  const [, field, letters] = DERIVATIVE.exec(name) ?? [];
  return fields.includes(field)
    ? { field, axes: [...letters].map((letter) => AXES.indexOf(letter)) }
    : undefined;
}

/** A quantity is the name of a field, or an expression. Throws an InputError if it is neither. */
export function readQuantity(text: string, { fields, constants }: Vocabulary): Expression {
  if (fields.includes(text)) return { kind: 'variable', name: text };
  const expression = parseExpression(text);
  const others = [...AXES, TIME_VARIABLE, ...Object.keys(constants)];
  const unknown = variablesOf(expression).find(
    (name) => !derivativeIn(name, fields) && !others.includes(name),
  );
  if (unknown === undefined) return expression;
  throw new InputError(
    `${quote(unknown)} is no field of this run.`,
    suggestOneOf(unknown, [...fields, ...others]),
  );
}

export function faultIn(text: string, vocabulary: Vocabulary): string | undefined {
  try {
    readQuantity(text, vocabulary);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The fields that go together as components: u, v and w, or a stem followed by x, y and z. */
export function vectorsAmong(fields: string[]): string[][] {
  const stems = fields.flatMap((name) => (/[xX]$/.test(name) ? [name] : []));
  const families = stems.map((name) =>
    [...(name.endsWith('x') ? 'xyz' : 'XYZ')].map((letter) => name.slice(0, -1) + letter),
  );
  return [['u', 'v', 'w'], ...families]
    .filter(([first, second]) => fields.includes(first) && fields.includes(second))
    .map((names) => names.map((name) => (fields.includes(name) ? name : '')));
}

export interface DerivedField {
  label: string;
  quantity: string;
}

function magnitude(terms: string[]): string {
  return `sqrt(${terms.map((term) => `${term}^2`).join(' + ')})`;
}

/** It serves in 2D too, where the derivative along z is zero. */
export function gradientMagnitude(field: string): string {
  return magnitude(AXES.map((axis) => `${field}_${axis}`));
}

function ofVector(components: string[], dimension: number): DerivedField[] {
  const names = components.slice(0, dimension).filter(isName);
  if (names.length < dimension) return [];
  const subject = `(${names.join(', ')})`;
  const slope = (part: number, axis: number): string => `${names[part]}_${AXES[axis]}`;
  const pairs =
    dimension === 2
      ? [[0, 1]]
      : [
          [0, 1],
          [1, 2],
          [2, 0],
        ];
  const spins = pairs.map(([a, b]) => `(${slope(b, a)} - ${slope(a, b)})`);
  const stretches = names.map((_, a) => slope(a, a));
  // Q = (|Ω|² − |S|²)/2 = −(∂ᵢuⱼ ∂ⱼuᵢ)/2
  const shears = pairs.map(([a, b]) => ` - ${slope(a, b)}*${slope(b, a)}`).join('');
  return [
    { label: `Magnitude of ${subject}`, quantity: magnitude(names) },
    { label: `Curl of ${subject}`, quantity: dimension === 2 ? spins[0] : magnitude(spins) },
    { label: `Divergence of ${subject}`, quantity: stretches.join(' + ') },
    { label: `Q criterion of ${subject}`, quantity: `-(${stretches.join('^2 + ')}^2)/2${shears}` },
  ];
}

/** Expressions that are often wanted, whatever the model. */
export function derivedFields(fields: string[], dimension: number): DerivedField[] {
  const gradients = fields.filter(isName).map((name) => ({
    label: `Gradient of ${name}`,
    quantity: gradientMagnitude(name),
  }));
  return [...vectorsAmong(fields).flatMap((names) => ofVector(names, dimension)), ...gradients];
}
