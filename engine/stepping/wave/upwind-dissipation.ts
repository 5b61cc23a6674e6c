import { roughness } from '../../field/differences.ts';
import type { Field, Samples } from '../../field/field.ts';
import { inverseSpacingSquared, metricTensor } from '../../field/operators.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, multiply, sqrt, subtract } from '../../kernel/real.ts';
import type { Oscillator } from '../../physics/model.ts';

/** The share of u+ - u- that the roughest mode loses at the stability limit. Any below one leaves that limit as it is. */
const STRENGTH = 0.75;

/**
 * Interpolation between grids feeds rough waves. After each step, a difference of u+ - u- along each axis, two
 * orders above the scheme's own, removes them. It is taken in two passes, since one would reach past the
 * interpolation points.
 */
export class UpwindDissipation {
  /** The level two steps before the oscillator's field. */
  readonly older: Field;
  /** The field must be complete, and is left so. */
  readonly apply: Sweep;

  constructor(
    { model, field, region, squaredFrequency, constrain }: Oscillator,
    stepSize: number,
    amount: number,
  ) {
    const { space } = model;
    const power = space.order / 2;
    const older = space.field(1);
    const rough = space.axes.map(() => space.field());
    const scale = (amount * STRENGTH * stepSize) / (2 * Math.sqrt(space.axes.length) * 4 ** (power + 1));
    this.older = older;
    this.apply = inSequence([
      space.sweep(space.interior(), (at) => {
        const change: Samples = (offset) => subtract(at.value(field, offset), at.value(older, offset));
        at.storeAll(
          rough,
          at.axes.map((m) => roughness(change, m, power)),
        );
      }),
      ...rough.map((along) => () => space.periodicCopies.apply(along.data)),
      space.sweep(region, (at) => {
        const speed = sqrt(divide(squaredFrequency(at.withOrder(2)), inverseSpacingSquared(at)));
        const losses = at.axes.map((m) =>
          multiply(
            multiply(at.uniform(scale), speed, sqrt(metricTensor(at, m, m))),
            roughness(at.samples(rough[m]), m, 1),
          ),
        );
        at.store(field, subtract(at.value(field), add(...losses)));
      }),
      constrain,
    ]);
  }
}
