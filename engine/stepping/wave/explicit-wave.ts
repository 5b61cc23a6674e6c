import { sequence } from '../../arrays.ts';
import type { Field } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { factorial } from '../../kernel/elementary.ts';
import { add, dot, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import type { Oscillator } from '../../physics/model.ts';
import { exchange, type WaveScheme } from './scheme.ts';
import { UpwindDissipation } from './upwind-dissipation.ts';

export interface ExplicitSetting {
  stepSize: number;
  /** Half the order in time. */
  terms: number;
  dissipation: number;
}

/** The longest stable step, on any level to come. The compact schemes of higher order have the limit of the second-order one. */
export function stableWaveStep(oscillator: Oscillator, terms: number): number {
  const { space } = oscillator.model;
  const [highest] = space.reduce(oscillator.region, ['max'], (at) => [
    oscillator.squaredFrequency(terms > 1 ? at.withOrder(2) : at),
  ])();
  return 2 / (space.finestRatio * Math.sqrt(highest));
}

/** The modified-equation scheme u+ = 2 u - u- + dt^2 u_tt + dt^4/12 u_tttt + ..., with those taken from the equation. */
export class ExplicitWave implements WaveScheme {
  readonly previous: Field;
  readonly #oscillator: Oscillator;
  readonly #setting: ExplicitSetting;
  /** One in the first step, and two after it. */
  readonly #sides = { value: 2 };
  readonly #form: Sweep;
  readonly #damping: UpwindDissipation | undefined;

  constructor(oscillator: Oscillator, setting: ExplicitSetting) {
    const { model, field, region } = oscillator;
    const { space } = model;
    const previous = space.field(1);
    this.previous = previous;
    this.#oscillator = oscillator;
    this.#setting = setting;
    const derivatives = oscillator.derivatives(setting.terms);
    const damping =
      setting.dissipation > 0
        ? new UpwindDissipation(oscillator, setting.stepSize, setting.dissipation)
        : undefined;
    // Dissipation needs the level before to outlast the step.
    const next = damping?.older ?? previous;
    this.#damping = damping;
    this.#form = inSequence([
      derivatives.prepare,
      space.sweep(region, (at) => {
        const even = add(at.value(field), this.#taylorSum(at, derivatives.at(at), 2));
        at.store(next, subtract(multiply(at.uniform(this.#sides), even), at.value(previous)));
      }),
    ]);
  }

  /** Fills `previous` for the first step from the initial rate. */
  takeInitialRate(): void {
    const { model, region, initialRate, derivatives } = this.#oscillator;
    const { space } = model;
    const { stepSize, terms } = this.#setting;
    const rate = space.field();
    space.sweep(space.halo(space.order / 2), (at) => at.store(rate, initialRate(at)))();
    const higher = terms > 1 ? derivatives(terms - 1, rate) : undefined;
    higher?.prepare();
    space.sweep(region, (at) =>
      at.store(
        this.previous,
        negate(add(multiply(stepSize, at.value(rate)), this.#taylorSum(at, higher?.at(at) ?? [], 3))),
      ),
    )();
    space.release(rate);
  }

  form(isFirst: boolean): void {
    this.#sides.value = isFirst ? 1 : 2;
    this.#form();
  }

  finish(): void {
    const damping = this.#damping;
    if (damping) exchange(damping.older, this.previous);
    exchange(this.#oscillator.field, this.previous);
    this.#oscillator.constrain();
    if (this.#sides.value === 2) damping?.apply();
  }

  /** For every other derivative, from the given one up. */
  #taylorSum(at: Point, derivatives: Real[], lowest: number): Real {
    const powers = sequence(derivatives.length).map((n) => lowest + 2 * n);
    return dot(
      powers.map((power) => at.uniform(this.#setting.stepSize ** power / factorial(power))),
      derivatives,
    );
  }
}
