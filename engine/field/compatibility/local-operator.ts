import { sequence } from '../../arrays.ts';
import type { Polynomial, Polynomials } from './polynomials.ts';

/** A coefficient times the derivative along some index axes, of which there may be none. */
export interface OperatorTerm {
  axes: number[];
  coefficient: Polynomial;
}

/** An equation near one vertex, in index coordinates. */
export interface LocalOperator {
  terms: OperatorTerm[];
  /** The derivative along the unit normal of an axis's grid lines, towards rising index. */
  normalDerivative(axis: number): OperatorTerm[];
}

/** Q = diffusion lap + drift . grad + reaction, and the coordinates. */
export interface LocalCoefficients {
  position: Polynomial[];
  diffusion: Polynomial;
  drift: Polynomial[];
  reaction: Polynomial;
}

export function localOperator(
  algebra: Polynomials,
  { position, diffusion, drift, reaction }: LocalCoefficients,
): LocalOperator {
  const axes = sequence(algebra.dimension);
  const gradients = invert(
    algebra,
    position.map((x) => axes.map((m) => algebra.derivative(x, m))),
  );
  const tensor = axes.map((m) => axes.map((n) => algebra.dot(gradients[m], gradients[n])));
  const laplacian = (m: number): Polynomial =>
    algebra.dot(
      gradients.flat(),
      axes.flatMap((n) => gradients[m].map((slope) => algebra.derivative(slope, n))),
    );
  return {
    terms: [
      ...axes.flatMap((m) =>
        axes.slice(m).map((n) => ({
          axes: [m, n],
          coefficient: algebra.dot([diffusion], [tensor[m][n]], m === n ? 1 : 2),
        })),
      ),
      ...axes.map((m) => ({
        axes: [m],
        coefficient: algebra.dot([diffusion, ...drift], [laplacian(m), ...gradients[m]]),
      })),
      { axes: [], coefficient: reaction },
    ],
    normalDerivative: (axis) => {
      const spacing = algebra.power(tensor[axis][axis], -0.5);
      return axes.map((m) => ({ axes: [m], coefficient: algebra.dot([spacing], [tensor[axis][m]]) }));
    },
  };
}

/** The constant part of the coefficient of one derivative. */
export function coefficientOf(terms: OperatorTerm[], ...axes: number[]): number {
  return terms.find((term) => term.axes.join() === axes.join())?.coefficient[0] ?? 0;
}

/** The operator as a matrix by rows, from the coefficients of a polynomial to those of its image. */
export function operatorMatrix(
  { size, width, exponents, strides }: Polynomials,
  terms: OperatorTerm[],
): Float64Array {
  const matrix = new Float64Array(size * size);
  for (const { axes, coefficient } of terms) {
    const present = sequence(size).filter((n) => coefficient[n] !== 0);
    for (let source = 0; present.length > 0 && source < size; source++) {
      let [derived, factor] = [source, 1];
      for (const m of axes) {
        factor *= exponents[derived][m];
        if (factor !== 0) derived -= strides[m];
      }
      if (factor === 0) continue;
      const [i, j, k = 0] = exponents[derived];
      for (const n of present) {
        const powers = exponents[n];
        if (powers[0] + i >= width || powers[1] + j >= width || (powers[2] ?? 0) + k >= width) continue;
        matrix[(derived + n) * size + source] += factor * coefficient[n];
      }
    }
  }
  return matrix;
}

function invert(algebra: Polynomials, matrix: Polynomial[][]): Polynomial[][] {
  const entry = (row: number, column: number): Polynomial =>
    matrix[row % 3]?.[column % 3] ?? algebra.constant(Number(row % 3 === column % 3));
  const cofactors = matrix.map((entries, row) =>
    entries.map((_, column) =>
      algebra.dot(
        [entry(row + 1, column + 1), entry(row + 1, column + 2)],
        [entry(row + 2, column + 2), entry(row + 2, column + 1).map((value) => -value)],
      ),
    ),
  );
  const scale = algebra.power(algebra.dot(matrix[0], cofactors[0]), -1);
  return matrix.map((row, m) => row.map((_, a) => algebra.dot([scale], [cofactors[a][m]])));
}
