import { rateOf } from '../../expression/calculus.ts';
import type { Order } from '../../field/differences.ts';
import type { Field } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { abs, add, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { Oscillator } from '../model.ts';
import { diffusionRate } from '../transport.ts';
import type { ScalarModel } from './scalar-model.ts';

/** u_tt = Q u + source. */
export function waveOscillator(model: ScalarModel): Oscillator {
  const { field, rules, unknown, clock, equation } = model;
  const { diffusion, reaction } = model.spec.coefficients;
  return {
    model,
    field,
    region: rules.region,
    initialise: model.compileInitial(),
    constrain: rules.compileCompletion([field]),
    initialRate: (at) =>
      at.formula(unknown.exact ? rateOf(unknown.exact.value) : unknown.initial.rate, clock.time),
    squaredFrequency: (at) =>
      add(diffusionRate(at, model.formula(at, diffusion)), abs(model.formula(at, reaction))),
    derivatives: (count, rate) => {
      const { prepare, powers } = compactPowers(model, rate ?? field, count);
      const forcing = (at: Point, power: number): Real =>
        multiply(at.uniform(model.forcing), model.formula(at, rateOf(equation.forcing(power), rate ? 1 : 0)));
      return { prepare, at: (at) => powers(at).map((term, n) => add(term, forcing(at, n + 1))) };
    },
  };
}

/**
 * Q u, Q^2 u and Q^3 u, each two orders less accurate than the one before, so that none reaches further than
 * the first. With Q_n of order n, Q^2 to fourth order is Q_2 Q_4 + Q_4 Q_2 - Q_2 Q_2.
 */
function compactPowers(
  model: ScalarModel,
  u: Field,
  count: number,
): { prepare: Sweep; powers: (at: Point) => Real[] } {
  const { space } = model;
  const operator = model.operatorOn();
  const q = (at: Point, order: Order, field: Field): Real => operator(at.withOrder(order), at.samples(field));
  const sweeps: Sweep[] = [];
  const stored = (lines: number, order: Order, source: Field): Field => {
    const result = space.field();
    sweeps.push(space.sweep(space.halo(lines), (at) => at.store(result, q(at, order, source))));
    return result;
  };
  const first = (at: Point): Real => q(at, space.order, u);
  if (count === 1) return { prepare: () => {}, powers: (at) => [first(at)] };
  const q2 = stored(count - 1, 2, u);
  if (count === 2) return { prepare: sweeps[0], powers: (at) => [first(at), q(at, 2, q2)] };
  const [q4, q2q2] = [stored(1, 4, u), stored(1, 2, q2)];
  return {
    prepare: inSequence(sweeps),
    powers: (at) => [first(at), subtract(add(q(at, 2, q4), q(at, 4, q2)), at.value(q2q2)), q(at, 2, q2q2)],
  };
}
