import { sequence } from '../../arrays.ts';
import { factorial } from '../../kernel/elementary.ts';
import { DenseLu } from '../../linear/dense.ts';
import { coefficientOf, type LocalOperator, type OperatorTerm, operatorMatrix } from './local-operator.ts';
import type { Polynomials } from './polynomials.ts';

/** A face through the vertex. Its operator B is the value, or du/dn + valueWeight u. */
export interface LocalFace {
  axis: number;
  side: 0 | 1;
  kind: 'value' | 'slope';
  valueWeight: number;
}

export interface GhostWeights {
  /** By point. Only points within have any. */
  field: Float64Array;
  /** For each face and each power v, the weights of B Q^v u at the points of that face. */
  data: Float64Array[][];
  /** How much an error in the conditions can grow on its way to the ghost. */
  sensitivity: number;
}

/** A share of one equation: the coefficient `monomial` of B Q^power u on a face. */
interface Constraint {
  face: number;
  power: number;
  monomial: number;
  scale: number;
}

export function conditionCount(kind: LocalFace['kind'], reach: number): number {
  return kind === 'value' ? reach + 1 : reach;
}

/**
 * The polynomial about a boundary vertex that takes the values within, and meets the boundary conditions and
 * their compatibility conditions B Q^v u = data. Al Hassanieh, Banks, Henshaw and Schwendeman, "Local
 * Compatibility Boundary Conditions for High-Order Accurate Finite-Difference Approximations of PDEs".
 */
export class LocalProblem {
  readonly #algebra: Polynomials;
  readonly #faces: LocalFace[];
  readonly #equations: Constraint[][];
  /** Each equation as weights of the points. */
  readonly #rows: Float64Array[];
  readonly #unknowns: number[];
  readonly #transposed: DenseLu;

  constructor(algebra: Polynomials, operator: LocalOperator, faces: LocalFace[]) {
    const { size, exponents, reach } = algebra;
    this.#algebra = algebra;
    this.#faces = faces;
    const boundaryTerms = faces.map((face) => boundaryOperator(algebra, operator, face));
    this.#equations = sequence(size)
      .map((monomial) => constraintsOn(algebra, monomial, faces, operator, boundaryTerms))
      .filter((constraints) => constraints.length > 0);
    const q = operatorMatrix(algebra, operator.terms);
    const b = boundaryTerms.map((terms) => operatorMatrix(algebra, terms));
    this.#rows = this.#equations.map((constraints) => {
      const total = new Float64Array(size);
      for (const { face, power, monomial, scale } of constraints) {
        let row = b[face].subarray(monomial * size, (monomial + 1) * size);
        for (let n = 0; n < power; n++) row = rowTimes(row, q);
        for (let n = 0; n < size; n++) total[n] += scale * row[n];
      }
      return algebra.toPointWeights(total);
    });
    this.#unknowns = sequence(size).filter((point) =>
      faces.some(
        ({ axis, side, kind }) =>
          (exponents[point][axis] - reach) * (side === 0 ? 1 : -1) < (kind === 'value' ? 1 : 0),
      ),
    );
    const count = this.#unknowns.length;
    const matrix = new Float64Array(count * count);
    for (let n = 0; n < count; n++)
      for (let m = 0; m < count; m++) matrix[n * count + m] = this.#rows[m][this.#unknowns[n]];
    this.#transposed = new DenseLu(matrix);
  }

  get determinant(): number {
    return this.#transposed.determinant;
  }

  /** The stencil of the ghost at an offset from the vertex. */
  weights(offset: number[]): GhostWeights {
    const { size, strides, reach, exponents, fitting } = this.#algebra;
    const ghost = strides.reduce((sum, stride, m) => sum + stride * (offset[m] + reach), 0);
    const shares = this.#transposed.solve(
      Float64Array.from(this.#unknowns, (point) => Number(point === ghost)),
    );
    const field = new Float64Array(size);
    const data = this.#faces.map(({ kind }) =>
      sequence(conditionCount(kind, reach)).map(() => new Float64Array(size)),
    );
    const facePoints = this.#faces.map(({ axis }) =>
      sequence(size).filter((point) => exponents[point][axis] === reach),
    );
    for (const [n, share] of shares.entries()) {
      const row = this.#rows[n];
      for (let point = 0; point < size; point++) field[point] -= share * row[point];
      for (const { face, power, monomial, scale } of this.#equations[n]) {
        for (const point of facePoints[face]) {
          let weight = share * scale;
          for (let m = 0; m < strides.length; m++) {
            if (m !== this.#faces[face].axis) weight *= fitting[exponents[monomial][m]][exponents[point][m]];
          }
          data[face][power][point] += weight;
        }
      }
    }
    for (const point of this.#unknowns) field[point] = 0;
    return { field, data, sensitivity: shares.reduce((sum, share) => sum + Math.abs(share), 0) };
  }
}

function boundaryOperator(
  algebra: Polynomials,
  operator: LocalOperator,
  { axis, side, kind, valueWeight }: LocalFace,
): OperatorTerm[] {
  if (kind === 'value') return [{ axes: [], coefficient: algebra.constant(1) }];
  const outward = operator.normalDerivative(axis).map(({ axes, coefficient }) => ({
    axes,
    coefficient: side === 0 ? coefficient.map((value) => -value) : coefficient,
  }));
  return [...outward, { axes: [], coefficient: algebra.constant(valueWeight) }];
}

/**
 * For the Laplacian, a value condition fixes the monomials that are even across its face, and a slope the odd
 * ones. Where faces meet, the one that needs the fewest derivatives fixes it, and ties are averaged. That is the
 * paper's rule for a corner, and it carries over to edges and vertices in 3D.
 */
function constraintsOn(
  { exponents, strides }: Polynomials,
  monomial: number,
  faces: LocalFace[],
  operator: LocalOperator,
  boundaryTerms: OperatorTerm[][],
): Constraint[] {
  const degree = (face: number): number => exponents[monomial][faces[face].axis];
  const able = sequence(faces.length).filter(
    (face) => degree(face) % 2 === (faces[face].kind === 'value' ? 0 : 1),
  );
  const chosen = able.filter((face) => degree(face) === Math.min(...able.map(degree)));
  return chosen.map((face) => {
    const { axis, kind } = faces[face];
    const power = degree(face) >> 1;
    const leading =
      factorial(degree(face)) *
      coefficientOf(operator.terms, axis, axis) ** power *
      (kind === 'value' ? 1 : coefficientOf(boundaryTerms[face], axis));
    return {
      face,
      power,
      monomial: monomial - degree(face) * strides[axis],
      scale: 1 / (leading * chosen.length),
    };
  });
}

function rowTimes(row: Float64Array, matrix: Float64Array): Float64Array {
  const size = row.length;
  const result = new Float64Array(size);
  for (let n = 0; n < size; n++) {
    const weight = row[n];
    for (let m = 0; weight !== 0 && m < size; m++) result[m] += weight * matrix[n * size + m];
  }
  return result;
}
