import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { divide, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { SharedInterface } from './shared-interface.ts';

/**
 * The part of the viscous stress across the interface that flips sign from step to step: a quarter of its second
 * difference in time. The trapezoidal rule hardly damps such a motion in a very viscous fluid, and the pressure, which
 * takes that stress explicitly, would feed it. Leaving it out changes a smooth stress at second order.
 */
export class Flicker {
  /** Must follow each accepted step. */
  readonly remember: Sweep;
  readonly #shared: SharedInterface;
  readonly #before: Field;
  readonly #lastRate: Field;
  readonly #keepStress: Sweep;
  readonly #share = { value: 0 };

  /** `lastRate` must outlast a step. */
  constructor(shared: SharedInterface, lastRate: Field) {
    this.#shared = shared;
    this.#before = shared.flow.space.field();
    this.#lastRate = lastRate;
    this.#keepStress = shared.sweep((at) => at.store(this.#before, this.#stress(at)));
    this.remember = shared.sweep((at) => at.store(lastRate, divide(this.#gain(at), at.uniform(shared.step))));
  }

  /** Must precede a step. The first has no second difference. */
  prepare(isFirst: boolean): void {
    this.#keepStress();
    this.#share.value = isFirst ? 0 : 0.25;
  }

  at(at: Point): Real {
    const expected = multiply(at.uniform(this.#shared.step), at.value(this.#lastRate));
    return multiply(at.uniform(this.#share), subtract(this.#gain(at), expected));
  }

  #gain(at: Point): Real {
    return subtract(this.#stress(at), at.value(this.#before));
  }

  #stress(at: Point): Real {
    return dot(outwardNormal(at), this.#shared.fluidTraction(at, 0));
  }
}
