// Vectors and tensors of traced numbers. A gradient has du_a/dx_b at [a][b].

import { sequence, transposed } from '../../arrays.ts';
import type { Field } from '../../field/field.ts';
import { gradient } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { cofactors } from '../../kernel/cofactors.ts';
import { add, divide, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import { magnitude, scaled, sumOf } from '../../kernel/real-vectors.ts';

export type Vector = Real[];
export type Tensor = Real[][];

export function unit(vector: Vector): Vector {
  return scaled(divide(1, magnitude(vector)), vector);
}

export function times(tensor: Tensor, vector: Vector): Vector {
  return tensor.map((row) => dot(row, vector));
}

export function trace(tensor: Tensor): Real {
  return add(...tensor.map((row, a) => row[a]));
}

/** The sum of the outer products of each left vector with its right one. */
export function dyads(lefts: Vector[], rights: Vector[]): Tensor {
  return lefts[0].map((_, a) =>
    rights[0].map((_, b) => add(...lefts.map((left, n) => multiply(left[a], rights[n][b])))),
  );
}

/** With its part along a unit normal multiplied by one factor, and the rest by another. */
export function stretched(vector: Vector, normal: Vector, across: Real, along: Real): Vector {
  const excess = multiply(subtract(across, along), dot(normal, vector));
  return sumOf(scaled(along, vector), scaled(excess, normal));
}

export function determinant(matrix: Tensor): Real {
  const minor = (row: number, a: number, b: number): Real =>
    subtract(multiply(matrix[row][a], matrix[row + 1][b]), multiply(matrix[row][b], matrix[row + 1][a]));
  return matrix.length === 2
    ? minor(0, 0, 1)
    : dot(matrix[0], [minor(1, 1, 2), minor(1, 2, 0), minor(1, 0, 1)]);
}

export function vectorGradient(at: Point, fields: Field[]): Tensor {
  return fields.map((field) => gradient(at, at.samples(field)));
}

/** The entries on and below the diagonal, by rows. */
export function packed<Entry>(symmetric: Entry[][]): Entry[] {
  return symmetric.flatMap((row, a) => row.slice(0, a + 1));
}

export function unpacked<Entry>(entries: Entry[]): Entry[][] {
  const axes = sequence(entries.length === 3 ? 2 : 3);
  return axes.map((a) =>
    axes.map((b) => entries[(Math.max(a, b) * (Math.max(a, b) + 1)) / 2 + Math.min(a, b)]),
  );
}

/** The square tensor whose rows lie end to end. */
export function byRows<Entry>(entries: Entry[]): Entry[][] {
  const size = Math.sqrt(entries.length);
  return sequence(size).map((a) => entries.slice(a * size, (a + 1) * size));
}

/** The product of two matrices. */
export function composed(left: Tensor, right: Tensor): Tensor {
  return dyads(transposed(left), right);
}

/** The sum of each tensor times its weight. */
export function blend(...terms: [weight: Real, Tensor][]): Tensor {
  return terms[0][1].map((_, a) => sumOf(...terms.map(([weight, tensor]) => scaled(weight, tensor[a]))));
}

/** Plus a multiple of the identity. */
export function shifted(tensor: Tensor, shift: Real): Tensor {
  return tensor.map((row, a) => row.with(a, add(row[a], shift)));
}

export function inverted(matrix: Tensor): Tensor {
  return blend([divide(1, determinant(matrix)), transposed(cofactors(matrix))]);
}

export function solved(matrix: Tensor, rightSide: Vector): Vector {
  return scaled(divide(1, determinant(matrix)), times(transposed(cofactors(matrix)), rightSide));
}
