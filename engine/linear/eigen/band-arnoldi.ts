import type { Complex } from '../complex.ts';
import { DenseLu } from '../dense.ts';
import type { LinearMap } from '../krylov.ts';
import type { Vectors } from '../vectors.ts';
import { denseEigenvalues } from './dense-eigenvalues.ts';

const INVERSE_ITERATIONS = 4;
/** Values this close, relative to their size, share a space in which any vector will do. */
const ALIKE = 1e-7;

export interface RitzPair {
  value: number;
  /** Its coordinates in the basis. */
  weights: Float64Array;
  /** How far the map takes it out of the basis, relative to its value. */
  residual: number;
}

/** A Krylov space of a real map from several starting vectors, so that repeated eigenvalues are all found. */
export class BandArnoldi {
  readonly #vectors: Vectors;
  readonly #apply: LinearMap;
  readonly #basis: Float64Array[] = [];
  /** The image of each basis vector in terms of the basis. */
  readonly #columns: Float64Array[] = [];

  /** `randomise` fills a starting vector. */
  constructor(vectors: Vectors, apply: LinearMap, width: number, randomise: (vector: Float64Array) => void) {
    this.#vectors = vectors;
    this.#apply = apply;
    const rough = vectors.create();
    for (let n = 0; n < width; n++) {
      randomise(rough);
      this.#appendImage(rough);
    }
  }

  get size(): number {
    return this.#columns.length;
  }

  extend(): void {
    this.#columns.push(this.#appendImage(this.#basis[this.size]));
  }

  ritzValues(): Complex[] {
    return denseEigenvalues(this.#projection(0));
  }

  /** By inverse iteration. A pair that is not quite real gives two real vectors that span its space. */
  *ritzPairs(values: Complex[]): Generator<RitzPair> {
    const found: RitzPair[] = [];
    for (const { re: value, im } of values) {
      const factors = new DenseLu(this.#projection(value * (1 + 1e-11)));
      const alike = found.filter(
        (other) => Math.abs(other.value - value) <= ALIKE * Math.abs(value) + 2 * Math.abs(im),
      );
      const weights = new Float64Array(this.size).map((_, n) => Math.sin((n + 1) * (n + 2 + found.length)));
      for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
        factors.solve(weights);
        for (const other of alike) {
          const overlap = weights.reduce((sum, weight, n) => sum + weight * other.weights[n], 0);
          for (let n = 0; n < weights.length; n++) weights[n] -= overlap * other.weights[n];
        }
        const length = Math.hypot(...weights);
        for (let n = 0; n < weights.length; n++) weights[n] /= length;
      }
      const escaped = this.#basis
        .slice(this.size)
        .map((_, row) =>
          weights.reduce((sum, weight, n) => sum + weight * (this.#columns[n][this.size + row] ?? 0), 0),
        );
      found.push({ value, weights, residual: Math.hypot(...escaped) / Math.abs(value) });
      yield found[found.length - 1];
    }
  }

  /** Adds a Ritz vector to the target. */
  expand(target: Float64Array, { weights }: RitzPair): void {
    for (const [n, weight] of weights.entries()) this.#vectors.combine(target, 1, this.#basis[n], weight);
  }

  #projection(shift: number): Float64Array {
    const { size } = this;
    const matrix = new Float64Array(size * size);
    for (const [n, column] of this.#columns.entries()) {
      for (let row = 0; row < Math.min(size, column.length); row++) matrix[row * size + n] = column[row];
      matrix[n * size + n] -= shift;
    }
    return matrix;
  }

  /** Gram-Schmidt twice over, which is enough. */
  #appendImage(source: Float64Array): Float64Array {
    const vectors = this.#vectors;
    const image = vectors.create();
    this.#apply(image, source);
    const column = new Float64Array(this.#basis.length + 1);
    for (let pass = 0; pass < 2; pass++) {
      for (const [n, other] of this.#basis.entries()) {
        const overlap = vectors.dot(image, other);
        vectors.combine(image, 1, other, -overlap);
        column[n] += overlap;
      }
    }
    column[this.#basis.length] = vectors.norm(image);
    vectors.combine(image, 1 / column[this.#basis.length], image, 0);
    this.#basis.push(image);
    return column;
  }
}
