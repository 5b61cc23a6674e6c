import { product, sum } from './algebra.ts';
import { differentiate } from './differentiate.ts';
import { type Expression, SPACE_VARIABLES, TIME_VARIABLE } from './expression.ts';

export function gradientOf(expression: Expression, dimension: number): Expression[] {
  return SPACE_VARIABLES.slice(0, dimension).map((name) => differentiate(expression, name));
}

export function divergenceOf(vector: Expression[]): Expression {
  return sum(...vector.map((part, a) => differentiate(part, SPACE_VARIABLES[a])));
}

export function laplacianOf(expression: Expression, dimension: number): Expression {
  return divergenceOf(gradientOf(expression, dimension));
}

export function rateOf(expression: Expression, times = 1): Expression {
  return times === 0 ? expression : rateOf(differentiate(expression, TIME_VARIABLE), times - 1);
}

export function dotOf(a: Expression[], b: Expression[]): Expression {
  return sum(...a.map((entry, n) => product(entry, b[n])));
}
