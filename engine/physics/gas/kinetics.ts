import { iterate } from '../../kernel/control.ts';
import { exp } from '../../kernel/elementary.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  max,
  min,
  multiply,
  negate,
  type Real,
  select,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { ArrheniusSpec, KineticsSpec } from './gas-spec.ts';

export const MOST_REACTION_STEPS = 2000;
/** Fractions are held to the tolerance relative to themselves down to this size, since a trace of radical grows. */
const SMALL_FRACTION = 1e-3;
const STEP_CHANGE = { safety: 0.8, least: 0.1, most: 4 };
const NEGLIGIBLE_GAIN = 1e-17;
const COLDEST = 1e-100;

function arrhenius({ temperature, epsilon }: ArrheniusSpec, coldness: Real): Real {
  return exp(multiply(1 / epsilon, subtract(1 / temperature, coldness)));
}

/** How fast the fraction of each species grows. */
export function reactionRates(kinetics: KineticsSpec, fractions: Real[], temperature: Real): Real[] {
  const coldness = divide(1, max(temperature, COLDEST));
  const fuel = subtract(1, add(...fractions));
  if (kinetics.kind === 'one-step')
    return [multiply(kinetics.factor, fuel, arrhenius(kinetics.rate, coldness))];
  const radical = fractions[1];
  // An undershoot of the radical must not branch.
  const branching = multiply(max(radical, 0), arrhenius(kinetics.branching, coldness));
  return [
    radical,
    subtract(multiply(fuel, add(arrhenius(kinetics.initiation, coldness), branching)), radical),
  ];
}

export interface Reaction {
  /** Of each fraction. Not a number if the steps ran out. */
  gains: Real[];
  /** The truncation error of one step over the whole duration, for each time. */
  error: Real;
}

/** Reacts at constant volume and energy, by a Runge-Kutta pair of orders 2 and 3 with error control. */
export function react(
  kinetics: KineticsSpec,
  specificHeat: number,
  start: { fractions: Real[]; temperature: Real },
  duration: Real,
): Reaction {
  const warmings = kinetics.heats.map((heat) => -heat / specificHeat);
  /** The time left, the next step, the first step's error, and the gains. */
  const attempt = ([left, wanted, firstError, ...gains]: Real[]): Real[] => {
    const step = min(wanted, left);
    const stage = (from: Real[]): Real[] =>
      scaled(
        step,
        reactionRates(kinetics, sumOf(start.fractions, from), add(start.temperature, dot(warmings, from))),
      );
    const first = stage(gains);
    const second = stage(sumOf(gains, scaled(1 / 2, first)));
    const third = stage(sumOf(gains, scaled(3 / 4, second)));
    const change = sumOf(scaled(2 / 9, first), scaled(3 / 9, second), scaled(4 / 9, third));
    const errors = differenceOf(change, second).map(abs);
    const sizes = sumOf(start.fractions, gains).map((fraction) => add(abs(fraction), SMALL_FRACTION));
    const excess = multiply(
      1 / kinetics.tolerance,
      errors.map((error, n) => divide(error, sizes[n])).reduce(max),
    );
    const accepted = less(excess, 1);
    // The fourth root is a little more cautious than the cube root that the orders suggest, and far cheaper.
    const factor = min(divide(STEP_CHANGE.safety, sqrt(sqrt(excess))), STEP_CHANGE.most);
    return [
      select(accepted, subtract(left, step), left),
      multiply(step, select(less(STEP_CHANGE.least, factor), factor, STEP_CHANGE.least)),
      select(less(firstError, 0), min(1, add(...errors)), firstError),
      ...gains.map((gain, n) => select(accepted, add(gain, change[n]), gain)),
    ];
  };
  // Gas that is cold or burnt out takes no steps, and nor do holes, whose rates may not be numbers.
  const activity = add(...reactionRates(kinetics, start.fractions, start.temperature).map(abs));
  const toDo = select(less(NEGLIGIBLE_GAIN, multiply(activity, duration)), duration, 0);
  const [left, , error, ...gains] = iterate(
    [toDo, duration, -1, ...start.fractions.map(() => 0)],
    attempt,
    ([remaining]) => less(0, remaining),
    MOST_REACTION_STEPS,
  );
  return {
    gains: gains.map((gain) => select(less(0, left), Number.NaN, gain)),
    error: divide(max(error, 0), duration),
  };
}

/** The thermal energy that gains of the fractions release from each mass. */
export function releasedHeat({ heats }: KineticsSpec, gains: Real[]): Real {
  return negate(dot(heats, gains));
}
