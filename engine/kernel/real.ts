import { LIBRARY, type LibraryFunction, type Operation, type Value } from './program.ts';
import type { Recorder, Traced } from './recorder.ts';

/**
 * A double in a kernel. Plain numbers fold as the kernel is traced, and products with 0 or 1 vanish. That
 * is how one general formula becomes the short Cartesian one.
 */
export type Real = number | Traced<'real'>;
export type Condition = boolean | Traced<'condition'>;

export function recorded(recorder: Recorder, real: Real): Value {
  return typeof real === 'number' ? recorder.constant('real', real) : real;
}

function apply(operation: Operation, fold: (...numbers: number[]) => number, ...operands: Real[]): Real {
  const traced = operands.find((operand) => typeof operand !== 'number');
  if (!traced) return fold(...(operands as number[]));
  const values = operands.map((operand) => recorded(traced.recorder, operand));
  return traced.recorder.operation('real', operation, values);
}

function addTwo(a: Real, b: Real): Real {
  if (a === 0) return b;
  if (b === 0) return a;
  return apply('add', (x, y) => x + y, a, b);
}

function multiplyTwo(a: Real, b: Real): Real {
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  if (b === 1) return a;
  return apply('multiply', (x, y) => x * y, a, b);
}

export function add(...terms: Real[]): Real {
  return terms.reduce(addTwo, 0);
}

export function multiply(...factors: Real[]): Real {
  return factors.reduce(multiplyTwo, 1);
}

export function subtract(a: Real, b: Real): Real {
  if (b === 0) return a;
  if (a === 0) return negate(b);
  return apply('subtract', (x, y) => x - y, a, b);
}

export function divide(a: Real, b: Real): Real {
  if (a === 0 || b === 1) return a;
  return apply('divide', (x, y) => x / y, a, b);
}

export function negate(a: Real): Real {
  return apply('negate', (x) => -x, a);
}

export function abs(a: Real): Real {
  return apply('abs', Math.abs, a);
}

export function sqrt(a: Real): Real {
  return apply('sqrt', Math.sqrt, a);
}

export function floor(a: Real): Real {
  return apply('floor', Math.floor, a);
}

export function ceil(a: Real): Real {
  return apply('ceil', Math.ceil, a);
}

export function min(a: Real, b: Real): Real {
  return apply('min', Math.min, a, b);
}

export function max(a: Real, b: Real): Real {
  return apply('max', Math.max, a, b);
}

/** 2^k, for a whole k from -1022 to 1023. */
export function powerOfTwo(k: Real): Real {
  return apply('powerOfTwo', (x) => 2 ** x, k);
}

/** floor(log2 a), for a positive normal number. */
export function binaryExponent(a: Real): Real {
  const fold = (x: number): number => Number(new BigUint64Array(Float64Array.of(x).buffer)[0] >> 52n) - 1023;
  return apply('binaryExponent', fold, a);
}

/** A call of JavaScript's function, lane by lane. elementary.ts has quicker forms of some. */
export function library(name: LibraryFunction, ...operands: Real[]): Real {
  return apply(name, LIBRARY[name], ...operands);
}

const LARGEST_EXPANDED_POWER = 16;

export function power(base: Real, exponent: Real): Real {
  if (exponent === 0.5) return sqrt(base);
  if (
    typeof exponent !== 'number' ||
    !Number.isInteger(exponent) ||
    Math.abs(exponent) > LARGEST_EXPANDED_POWER
  ) {
    return library('pow', base, exponent);
  }
  if (exponent < 0) return divide(1, power(base, -exponent));
  if (exponent === 0) return 1;
  const root = power(base, Math.floor(exponent / 2));
  return multiply(root, root, exponent % 2 === 1 ? base : 1);
}

export function dot(a: readonly Real[], b: readonly Real[]): Real {
  return add(...a.map((entry, n) => multiply(entry, b[n])));
}

function compare(operation: 'less' | 'lessOrEqual', a: Real, b: Real): Condition {
  const traced = typeof a === 'number' ? b : a;
  if (typeof traced === 'number') return operation === 'less' ? a < b : a <= b;
  const { recorder } = traced;
  return recorder.operation('condition', operation, [recorded(recorder, a), recorded(recorder, b)]);
}

export function less(a: Real, b: Real): Condition {
  return compare('less', a, b);
}

export function lessOrEqual(a: Real, b: Real): Condition {
  return compare('lessOrEqual', a, b);
}

/** Both branches are always computed. */
export function select(condition: Condition, ifTrue: Real, ifFalse: Real): Real {
  if (typeof condition === 'boolean') return condition ? ifTrue : ifFalse;
  if (ifTrue === ifFalse) return ifTrue;
  const { recorder } = condition;
  const operands = [recorded(recorder, ifTrue), recorded(recorder, ifFalse), condition];
  return recorder.operation('real', 'select', operands);
}
