// The stepper's own coefficients and the kernels' own BWENO formula, on problems with one unknown or one dimension.

import { sequence } from '../../../engine/arrays.ts';
import { bweno } from '../../../engine/field/bweno.ts';
import { firstDifference, weighted } from '../../../engine/field/differences.ts';
import type { Samples } from '../../../engine/field/field.ts';
import type { Real } from '../../../engine/kernel/real.ts';
import {
  createWeights,
  SCHEMES,
  type Scheme,
  type StageWeights,
  weighStage,
} from '../../../engine/stepping/multistep.ts';
import { type VerificationCase, within, withinPercent } from '../case.ts';
import { PAPER } from './paper.ts';

type Complex = [number, number];

const STEPS = 200;

/** The factor by which a step multiplies a solution of u' = lambda u in the long run, where z is lambda dt. */
function growth(scheme: Scheme, [x, y]: Complex): number {
  const ages = Float64Array.from(sequence(6));
  const [predictor, corrector] = (['predict', 'correct'] as const).map((stage) => {
    const weights = createWeights(scheme);
    weighStage(weights, scheme, stage, ages, 5);
    return weights;
  });
  const rate = ([re, im]: Complex): Complex => [x * re - y * im, x * im + y * re];
  let levels = sequence(5).map((j): Complex => [Math.sin(1 + j * j), Math.cos(3 * j)]);
  const take = (weights: StageWeights, predicted: Complex): Complex =>
    [0, 1].map((part) =>
      levels.reduce(
        (sum, level, j) =>
          sum + (weights.levels[j] ?? 0) * level[part] + (weights.rates[j] ?? 0) * rate(level)[part],
        weights.newRate * rate(predicted)[part],
      ),
    ) as Complex;
  let logarithm = 0;
  for (let step = -STEPS; step < STEPS; step++) {
    const next = [take(corrector, take(predictor, [0, 0])), ...levels.slice(0, -1)];
    const size = Math.hypot(...next.flat());
    levels = next.map(([re, im]) => [re / size, im / size]);
    if (step >= 0) logarithm += Math.log(size);
  }
  return Math.exp(logarithm / STEPS);
}

/** How far the stability region reaches from the origin in a direction. */
function reach(scheme: Scheme, [x, y]: Complex): number {
  const isStable = (length: number): boolean => growth(scheme, [length * x, length * y]) <= 1 + 1e-9;
  let length = 0;
  for (const stride of [0.1, 0.01, 0.001]) while (length < 3 && isStable(length + stride)) length += stride;
  return length;
}

type Slope = (u: Samples) => Real;

/** Carries periodic values once round at unit speed, by the classical Runge-Kutta method with dt = h / 4. */
function carryRound(start: number[], slope: Slope): number[] {
  const count = start.length;
  const change = (u: number[]): number[] =>
    u.map((_, i) => -0.25 * (slope(([steps]) => u[(i + steps + count) % count]) as number));
  const moved = (u: number[], by: number[], share: number): number[] =>
    u.map((value, i) => value + share * by[i]);
  let u = start;
  for (let step = 0; step < 4 * count; step++) {
    const k1 = change(u);
    const k2 = change(moved(u, k1, 0.5));
    const k3 = change(moved(u, k2, 0.5));
    const k4 = change(moved(u, k3, 1));
    u = u.map((value, i) => value + (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]) / 6);
  }
  return u;
}

const upwind: Slope = (u) => bweno([1, 1, 1], u, 0);
const centred: Slope = (u) => weighted(1, firstDifference(4, u, 0));

function squareWaveVariation(slope: Slope): number {
  const u = carryRound(
    sequence(100).map((i) => Number(i < 50)),
    slope,
  );
  return u.reduce((sum, value, i) => sum + Math.abs(value - u[(i + 1) % u.length]), 0);
}

function sineError(slope: Slope): number {
  const start = sequence(80).map((i) => Math.sin((2 * Math.PI * i) / 80));
  return Math.max(...carryRound(start, slope).map((value, i) => Math.abs(value - start[i])));
}

export const modelProblems: VerificationCase = {
  name: '1-schemes',
  tier: 'quick',
  source: `${PAPER}, sections 3 and 4.3; figures from an independent program`,
  run: async () => [
    { name: 'pc44-imaginary-limit', measured: reach(SCHEMES.pc4, [0, 1]), mark: within(0.01, 1.18) },
    { name: 'pc44-real-limit', measured: -reach(SCHEMES.pc4, [-1, 0]), mark: within(0.01, -1.93) },
    { name: 'imex44-imaginary-limit', measured: reach(SCHEMES.imex4, [0, 1]), mark: within(0.01, 1.05) },
    {
      name: 'control-imex4-predictor-growth',
      measured: growth({ ...SCHEMES.imex4, rates: 4 }, [0, 0.5]),
      mark: within(1e-4, 1.0065),
    },
    {
      name: 'square-wave-variation-bweno',
      measured: squareWaveVariation(upwind),
      mark: withinPercent(10, 3.83),
    },
    {
      name: 'control-square-wave-variation-centred',
      measured: squareWaveVariation(centred),
      mark: withinPercent(10, 10.9),
    },
    { name: 'sine-error-bweno', measured: sineError(upwind), mark: withinPercent(10, 7.97e-6) },
    { name: 'sine-error-centred', measured: sineError(centred), mark: withinPercent(10, 7.97e-6) },
  ],
};
