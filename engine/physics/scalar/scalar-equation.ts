import { constant, difference, product, sum } from '../../expression/algebra.ts';
import { dotOf, gradientOf, laplacianOf, rateOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { BoundaryFormula } from '../../field/compatibility/face-data.ts';
import type { ScalarSpec } from './spec.ts';
import { type GivenBoundary, measureAt } from './unknown.ts';

const ZERO = constant(0);

/** The equation T u = Q u + source on formulas, where T is its left side. */
export class ScalarEquation {
  readonly source: Expression;
  readonly #spec: ScalarSpec;
  readonly #forcings: Expression[] = [ZERO];

  constructor(spec: ScalarSpec) {
    const { exact } = spec.unknown;
    this.#spec = spec;
    this.source = exact?.forced ? difference(this.#left(exact.value), this.#right(exact.value)) : spec.source;
  }

  /** The Psi in T^power u = Q^power u + Psi. */
  forcing(power: number): Expression {
    this.#forcings[power] ??= sum(this.#right(this.forcing(power - 1)), this.#left(this.source, power - 1));
    return this.#forcings[power];
  }

  /** B Q^power u = T^power g - B Psi, on a boundary where B u = g. */
  compatibility(boundary: GivenBoundary, data: BoundaryFormula, power: number): BoundaryFormula {
    const forced = measureAt(boundary, this.forcing(power), this.#spec.grid.dimension);
    return {
      scalar: difference(this.#left(data.scalar, power), forced.scalar),
      vector: forced.vector.map((part, a) => difference(this.#left(data.vector[a] ?? ZERO, power), part)),
    };
  }

  #left(u: Expression, power = 1): Expression {
    const { evolution } = this.#spec;
    switch (evolution.kind) {
      case 'steady':
        return power === 0 ? u : ZERO;
      case 'harmonic':
        return product(constant((-(evolution.frequency ** 2)) ** power), u);
      case 'parabolic':
        return rateOf(u, power);
      case 'hyperbolic':
        return rateOf(u, 2 * power);
    }
  }

  #right(u: Expression): Expression {
    const { diffusion, drift, reaction } = this.#spec.coefficients;
    return sum(
      product(diffusion, laplacianOf(u, drift.length)),
      dotOf(drift, gradientOf(u, drift.length)),
      product(reaction, u),
    );
  }
}
