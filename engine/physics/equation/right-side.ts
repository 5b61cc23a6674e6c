import { constant, difference, substitute, sum, variablesOf } from '../../expression/algebra.ts';
import { laplacianOf, rateOf } from '../../expression/calculus.ts';
import { differentiate } from '../../expression/differentiate.ts';
import { type Expression, SPACE_VARIABLES } from '../../expression/expression.ts';
import { type Jet, jetsOf } from '../../expression/jets.ts';
import { SPECTRAL_RADIUS } from '../../field/differences.ts';
import type { Field } from '../../field/field.ts';
import { derivative, laplacian, secondDerivative } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { abs, add, divide, multiply, type Real } from '../../kernel/real.ts';
import type { Clock } from '../model.ts';
import { advectionRate, diffusionRate } from '../transport.ts';
import type { EquationSpec } from './spec.ts';

/** Traces formulas of the unknowns of a typed system and of their derivatives. */
export class RightSides {
  /** Each unknown, and the rate of each that is of second order. */
  readonly fields = new Map<string, Field>();
  readonly #spec: EquationSpec;
  readonly #space: Space;
  readonly #clock: Clock;
  readonly #jets: Map<string, Jet>;

  constructor(spec: EquationSpec, space: Space, clock: Clock) {
    this.#spec = spec;
    this.#space = space;
    this.#clock = clock;
    this.#jets = jetsOf(
      spec.equations.map(({ unknown }) => unknown.name),
      space.axes.length,
    );
  }

  /** The right side, plus what makes a manufactured solution exact. */
  forced({ unknown, timeOrder, rightSide }: EquationSpec['equations'][number]): Expression {
    if (!unknown.exact?.forced) return rightSide;
    const exact = Object.fromEntries(
      this.#jetsIn(rightSide).map(([name, jet]) => [name, this.#exactJet(jet)]),
    );
    return sum(rightSide, difference(rateOf(unknown.exact.value, timeOrder), substitute(rightSide, exact)));
  }

  value(at: Point, formula: Expression): Real {
    return this.#space.tables.value(at, formula, this.#clock.time, (name) => {
      const jet = this.#jets.get(name);
      return jet && this.#jetValue(at, name, jet);
    });
  }

  /** Gershgorin's bound on how strongly the formula answers those derivatives that are chosen. */
  bound(at: Point, formula: Expression, isChosen: (jet: Jet) => boolean): Real {
    const terms = this.#jetsIn(formula)
      .filter(([, jet]) => isChosen(jet))
      .map(([name, jet]) =>
        multiply(abs(this.value(at, differentiate(formula, name))), largestFactor(at, jet)),
      );
    return add(...terms);
  }

  #jetsIn(formula: Expression): [string, Jet][] {
    const used = variablesOf(formula);
    return [...this.#jets].filter(([name]) => used.includes(name));
  }

  #jetValue(at: Point, name: string, { unknown, derivative: axes }: Jet): Real {
    if (axes === 'rate' || axes.length === 0) return at.value(this.fields.get(name) as Field);
    const u = at.samples(this.fields.get(unknown) as Field);
    if (axes === 'laplacian') return laplacian(at, u);
    return axes.length === 1 ? derivative(at, u, axes[0]) : secondDerivative(at, u, axes[0], axes[1]);
  }

  #exactJet({ unknown: name, derivative: axes }: Jet): Expression {
    const exact =
      this.#spec.equations.find(({ unknown }) => unknown.name === name)?.unknown.exact?.value ?? constant(0);
    if (axes === 'rate') return rateOf(exact);
    if (axes === 'laplacian') return laplacianOf(exact, this.#space.axes.length);
    return axes.reduce((formula, a) => differentiate(formula, SPACE_VARIABLES[a]), exact);
  }
}

/** The most by which the differences of a jet multiply any mode. */
function largestFactor(at: Point, { derivative: axes }: Jet): Real {
  if (axes === 'laplacian') return diffusionRate(at, 1);
  if (axes === 'rate') return 1;
  const { first, second } = SPECTRAL_RADIUS[at.order];
  const slopes = axes.map((a) =>
    advectionRate(
      at,
      at.axes.map((b) => Number(a === b)),
    ),
  );
  return axes.length === 2 ? multiply(divide(second, first * first), ...slopes) : multiply(...slopes);
}
