// Parameters and wording that nodes of several families share.

import { formatNumber, formatPosition } from '../engine/diagnostic.ts';
import type { Expression } from '../engine/expression/expression.ts';
import type { ParameterDeclaration } from '../engine/graph/declaration.ts';
import type { Numeric } from '../engine/graph/document.ts';
import { COORDINATES } from '../engine/graph/names.ts';

export type Declared<Kind> = Extract<ParameterDeclaration, { kind: Kind }>;

const AXES = ['x', 'y', 'z'];

export function vector(label: string, initial: Numeric[], help: string): Declared<'vector'> {
  return { kind: 'vector', label, help, default: initial, components: AXES.slice(0, initial.length) };
}

/** It follows the dimension of its node. `initial` has three entries. */
export function spatialVector(label: string, initial: Numeric[], help: string): Declared<'vector'> {
  return { ...vector(label, initial, help), spatial: true };
}

export function formula(label: string, initial: Numeric, help: string): Declared<'formula'> {
  return { kind: 'formula', label, help, default: initial, variables: [...COORDINATES] };
}

/** It follows the dimension of its node. `initial` has three entries. */
export function vectorFormula(label: string, initial: Numeric[], help: string): Declared<'vectorFormula'> {
  return {
    kind: 'vectorFormula',
    label,
    help,
    default: initial,
    components: AXES,
    spatial: true,
    variables: [...COORDINATES],
  };
}

export function positive(label: string, initial: Numeric, help: string): Declared<'number'> {
  return { kind: 'number', label, help, default: initial, above: 0 };
}

export function nonNegative(label: string, initial: Numeric, help: string): Declared<'number'> {
  return { kind: 'number', label, help, default: initial, min: 0 };
}

export function count(
  label: string,
  initial: number,
  [min, max]: number[],
  help: string,
): Declared<'number'> {
  return { kind: 'number', label, help, default: initial, min, max, integer: true };
}

export function boundaries(
  initial: string,
  help = 'The named faces that this applies to.',
): Declared<'boundaries'> {
  return { kind: 'boundaries', label: 'Boundaries', help, default: [initial] };
}

export function when(
  parameter: string,
  ...isOneOf: (string | boolean)[]
): Pick<ParameterDeclaration, 'when'> {
  return { when: { parameter, isOneOf } };
}

export function formatFormulas(formulas: Expression[]): string {
  if (!formulas.every((part) => part.kind === 'number')) return 'by formula';
  return formulas.length === 1
    ? formatNumber(formulas[0].value)
    : formatPosition(formulas.map(({ value }) => value));
}
