import { sequence } from '../../arrays.ts';
import { DenseLu } from '../../linear/dense.ts';

/** Coefficients of monomials, or values at points, with the first axis fastest. */
export type Polynomial = Float64Array;

/**
 * Polynomials of degree 2p in each index coordinate, about one vertex. Products drop what is of total degree
 * 2p or more, which is too small to matter in the coefficients of an equation.
 */
export class Polynomials {
  readonly dimension: number;
  readonly reach: number;
  readonly width: number;
  readonly size: number;
  readonly strides: number[];
  /** The exponents of each monomial. Less `reach`, they are the offsets of each point. */
  readonly exponents: number[][];
  /** In one variable, what the value at a point adds to the coefficient of a power: [power][point]. */
  readonly fitting: number[][];
  /** Two factors and their product, three numbers each. */
  readonly #products: Int32Array;

  constructor(dimension: number, reach: number) {
    const width = 2 * reach + 1;
    [this.dimension, this.reach, this.width, this.size] = [dimension, reach, width, width ** dimension];
    this.strides = sequence(dimension).map((m) => width ** m);
    this.exponents = sequence(this.size).map((n) =>
      this.strides.map((stride) => Math.floor(n / stride) % width),
    );
    const vandermonde = new DenseLu(
      Float64Array.from(sequence(width * width), (n) => (Math.floor(n / width) - reach) ** (n % width)),
    );
    const columns = sequence(width).map((point) =>
      vandermonde.solve(Float64Array.from(sequence(width), (n) => Number(n === point))),
    );
    this.fitting = sequence(width).map((power) => columns.map((column) => column[power]));
    const degrees = this.exponents.map((powers) => powers.reduce((sum, power) => sum + power));
    const low = sequence(this.size).filter((n) => degrees[n] < 2 * reach);
    this.#products = Int32Array.from(
      low.flatMap((a) => low.flatMap((b) => (degrees[a] + degrees[b] < 2 * reach ? [a, b, a + b] : []))),
    );
  }

  constant(value: number): Polynomial {
    const polynomial = new Float64Array(this.size);
    polynomial[0] = value;
    return polynomial;
  }

  /** The polynomial through values at the points. */
  fit(values: Float64Array): Polynomial {
    return this.#alongEachAxis(values, false);
  }

  /** Turns weights of coefficients into the weights of values that give the same sum. */
  toPointWeights(weights: Float64Array): Float64Array {
    return this.#alongEachAxis(weights, true);
  }

  derivative(a: Polynomial, m: number): Polynomial {
    const result = new Float64Array(this.size);
    for (let n = 0; n < this.size; n++) {
      const power = this.exponents[n][m];
      if (power > 0) result[n - this.strides[m]] = power * a[n];
    }
    return result;
  }

  /** The sum of the products of pairs, times a number. */
  dot(a: Polynomial[], b: Polynomial[], scale = 1): Polynomial {
    const result = new Float64Array(this.size);
    const products = this.#products;
    for (let term = 0; term < a.length; term++) {
      const [left, right] = [a[term], b[term]];
      for (let n = 0; n < products.length; n += 3)
        result[products[n + 2]] += scale * left[products[n]] * right[products[n + 1]];
    }
    return result;
  }

  /** By the binomial series about the constant term. */
  power(a: Polynomial, exponent: number): Polynomial {
    const excess = a.map((entry, n) => (n === 0 ? 0 : entry / a[0]));
    let result = this.constant(1);
    for (let n = 2 * this.reach - 1; n > 0; n--) {
      result = this.dot([excess], [result], (exponent - n + 1) / n);
      result[0] += 1;
    }
    return this.dot([result], [this.constant(a[0] ** exponent)]);
  }

  #alongEachAxis(source: Float64Array, transposed: boolean): Float64Array {
    let from = source;
    for (const [m, stride] of this.strides.entries()) {
      const to = new Float64Array(this.size);
      for (let n = 0; n < this.size; n++) {
        if (from[n] === 0) continue;
        const own = this.exponents[n][m];
        for (let other = 0; other < this.width; other++) {
          to[n + (other - own) * stride] +=
            from[n] * (transposed ? this.fitting[own][other] : this.fitting[other][own]);
        }
      }
      from = to;
    }
    return from;
  }
}
