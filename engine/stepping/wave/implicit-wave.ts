import type { EllipticSolver } from '../../field/elliptic.ts';
import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { add, multiply, subtract } from '../../kernel/real.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import { exchange, type WaveScheme } from './scheme.ts';

/** u+ - 2 u + u- = dt^2 (Q (u+ + u-) / 2 + source), which is stable at any step. */
export class ImplicitWave implements WaveScheme {
  readonly previous: Field;
  readonly #field: Field;
  readonly #weight: number;
  /** One in the first step, and two after it. */
  readonly #sides = { value: 2 };
  readonly #formRightSide: Sweep;
  readonly #guess: Sweep;
  readonly #solver: EllipticSolver;

  constructor(model: ScalarModel, stepSize: number, solver: LinearSolverSpec = model.spec.solver) {
    const { space, field, rules } = model;
    const [previous, rightSide] = [space.field(1), space.field(1)];
    this.previous = previous;
    this.#field = field;
    this.#weight = stepSize ** 2 / 2;
    this.#formRightSide = space.sweep(rules.region, (at) => {
      const weight = at.uniform(this.#weight);
      const present = multiply(
        at.uniform(this.#sides),
        add(at.value(field), multiply(weight, model.source(at))),
      );
      const past = subtract(
        at.value(previous),
        multiply(weight, model.operatorOn()(at, at.samples(previous))),
      );
      at.store(rightSide, subtract(present, past));
    });
    this.#guess = space.sweep(rules.region, (at) =>
      at.store(previous, subtract(multiply(at.uniform(this.#sides), at.value(field)), at.value(previous))),
    );
    this.#solver = model.createSolver(1, rightSide, { solver });
  }

  form(isFirst: boolean): void {
    this.#sides.value = isFirst ? 1 : 2;
    this.#formRightSide();
    this.#guess();
  }

  finish(): void {
    exchange(this.#field, this.previous);
    this.#solver.solve(-this.#weight);
  }
}
