import { add, dot, multiply, type Real, sqrt, subtract } from './real.ts';

export function scaled(factor: Real, values: Real[]): Real[] {
  return values.map((value) => multiply(factor, value));
}

export function sumOf(...lists: Real[][]): Real[] {
  return lists[0].map((_, n) => add(...lists.map((list) => list[n])));
}

export function differenceOf(a: Real[], b: Real[]): Real[] {
  return a.map((value, n) => subtract(value, b[n]));
}

export function magnitude(vector: Real[]): Real {
  return sqrt(dot(vector, vector));
}

/** It has three entries. A 2D vector counts as one with no z. */
export function cross(a: Real[], b: Real[]): Real[] {
  const term = (m: number, n: number): Real => multiply(a[m % 3] ?? 0, b[n % 3] ?? 0);
  return [0, 1, 2].map((m) => subtract(term(m + 1, m + 2), term(m + 2, m + 1)));
}
