// The coefficients of the predictor-corrector schemes, for steps of any sizes. Meng, Banks, Henshaw and Schwendeman,
// "Fourth-order accurate fractional-step IMEX schemes for the incompressible Navier-Stokes equations on moving
// overlapping grids", section 3.

import type { StabilityRegion } from './monitor.ts';
import type { AdamsSpec } from './spec.ts';

export interface Scheme {
  /** Adams formulas add integrals of rates to the last level. Backward ones differentiate the levels. */
  family: 'adams' | 'backward';
  order: 2 | 4;
  implicitDiffusion: boolean;
  /** How many levels and explicit rates a step reads. */
  levels: number;
  rates: number;
  region: StabilityRegion;
}

const PC2 = {
  family: 'adams',
  order: 2,
  levels: 1,
  rates: 2,
  region: { decay: 1.8, oscillation: 1.2 },
} as const;

export const SCHEMES: Record<AdamsSpec['scheme'], Scheme> = {
  explicit: { ...PC2, implicitDiffusion: false },
  'semi-implicit': { ...PC2, implicitDiffusion: true },
  pc4: {
    family: 'adams',
    order: 4,
    implicitDiffusion: false,
    levels: 1,
    rates: 3,
    region: { decay: 1.7, oscillation: 1.15 },
  },
  imex2: {
    family: 'backward',
    order: 2,
    implicitDiffusion: true,
    levels: 3,
    rates: 2,
    region: { decay: 1.2, oscillation: 1.2 },
  },
  imex4: {
    family: 'backward',
    order: 4,
    implicitDiffusion: true,
    levels: 5,
    rates: 3,
    region: { decay: 1.2, oscillation: 1.05 },
  },
};

/**
 * With E the explicit rate, I the implicit one and a star for the prediction, a stage solves
 *   u' - dt implicit I' = sum of levels[j] u^(n-j) + dt (sum of rates[j] E^(n-j) + newRate E* + oldDiffusion I^n).
 */
export interface StageWeights {
  levels: Float64Array;
  rates: Float64Array;
  newRate: number;
  oldDiffusion: number;
  implicit: number;
}

export function createWeights({ levels, rates }: Scheme): StageWeights {
  return {
    levels: new Float64Array(levels),
    rates: new Float64Array(rates),
    newRate: 0,
    oldDiffusion: 0,
    implicit: 0,
  };
}

/** The value at `age` of the polynomial that is one at ages[j] and zero at the others from `first` to `last`. */
function lagrange(ages: Float64Array, first: number, last: number, j: number, age: number): number {
  let value = 1;
  for (let m = first; m <= last; m++) if (m !== j) value *= (age - ages[m]) / (ages[j] - ages[m]);
  return value;
}

/** Its mean over the step, by Simpson's rule, which is exact for cubics. */
function meanOverStep(ages: Float64Array, first: number, last: number, j: number): number {
  const ends = lagrange(ages, first, last, j, 0) + lagrange(ages, first, last, j, 1);
  return (ends + 4 * lagrange(ages, first, last, j, 0.5)) / 6;
}

/** The weight of level n - j in an extrapolation from `count` levels to the new time. */
export function extrapolationWeight(ages: Float64Array, count: number, j: number): number {
  return j < count ? lagrange(ages, 1, count, j + 1, 0) : 0;
}

/**
 * `ages` says how far each level lies before the new one, in units of the step: 0, 1, and so on. Only `held` of the
 * old levels exist. With too few the order is lower, but never below two, since the first step is trapezoidal.
 */
export function weighStage(
  weights: StageWeights,
  scheme: Scheme,
  stage: 'predict' | 'correct',
  ages: Float64Array,
  held: number,
): void {
  weights.levels.fill(0);
  weights.rates.fill(0);
  if (scheme.family === 'adams' || held === 1) weighAdams(weights, scheme, stage === 'correct', ages, held);
  else weighBackward(weights, scheme, stage === 'correct', ages, held);
}

function weighAdams(
  weights: StageWeights,
  scheme: Scheme,
  corrects: boolean,
  ages: Float64Array,
  held: number,
): void {
  const first = corrects ? 0 : 1;
  const last = Math.min(held, corrects ? scheme.order - 1 : scheme.rates);
  weights.levels[0] = 1;
  for (let j = 1; j <= last; j++) weights.rates[j - 1] = meanOverStep(ages, first, last, j);
  weights.newRate = corrects ? meanOverStep(ages, first, last, 0) : 0;
  weights.implicit = scheme.implicitDiffusion ? 0.5 : 0;
  weights.oldDiffusion = weights.implicit;
}

/**
 * One level more than the order needs lets the implicit weight be that of even steps, so that a change of step
 * costs one new matrix. Both stages share it.
 */
function weighBackward(
  weights: StageWeights,
  scheme: Scheme,
  corrects: boolean,
  ages: Float64Array,
  held: number,
): void {
  const count = Math.min(held, scheme.levels);
  let [leading, reciprocals] = [0, 0];
  for (let j = 1; j <= count; j++) {
    reciprocals += 1 / ages[j];
    if (j <= scheme.order) leading += 1 / (count > scheme.order ? j : ages[j]);
  }
  const implicit = 1 / leading;
  for (let j = 0; j < count; j++) {
    weights.levels[j] =
      extrapolationWeight(ages, count, j) * (1 - implicit * (reciprocals - 1 / ages[j + 1]));
  }
  for (let j = 0; !corrects && j < scheme.rates; j++) {
    weights.rates[j] = implicit * extrapolationWeight(ages, Math.min(held, scheme.rates), j);
  }
  weights.newRate = corrects ? implicit : 0;
  weights.oldDiffusion = 0;
  weights.implicit = implicit;
}
