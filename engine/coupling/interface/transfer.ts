import type { Vectors } from '../../geometry/motion.ts';
import { wrapIndex } from '../../grid/layout.ts';
import { lagrangeWeight } from '../../grid/stencil.ts';

/** Points in order along a smooth curve. */
export interface Chain {
  points: Vectors;
  /** Set if the first point, shifted by this, follows the last. */
  period?: number[];
  /** Whether each has a value. All do if this is absent. */
  isUsed?: boolean[];
}

/** A place on a chain, as a sum over some of its points. */
interface Foot {
  points: number[];
  weights: number[];
  distance: number;
}

const WIDTH = 4;
const PROJECTIONS = 5;
const SLOPE_STEP = 1e-4;

/**
 * Carries values from chains to other points on the same curve, whatever the two spacings. Each point takes the cubic
 * interpolant at the nearest place.
 */
export class Transfer {
  /** How far the farthest point lies from the chains, and where it is. */
  readonly gap: { distance: number; position: number[] } = { distance: 0, position: [] };
  readonly feet: Foot[] = [];

  /** Values are given for the points of all chains, end to end. */
  constructor(chains: Chain[], [x, y]: Vectors) {
    for (let n = 0; n < x.length; n++) {
      let [best, start]: [Foot, number] = [{ points: [], weights: [], distance: Infinity }, 0];
      for (const chain of chains) {
        const foot = footOn(chain, [x[n], y[n]]);
        if (foot && foot.distance < best.distance)
          best = { ...foot, points: foot.points.map((point) => start + point) };
        start += chain.points[0].length;
      }
      if (best.distance >= this.gap.distance) this.gap = { distance: best.distance, position: [x[n], y[n]] };
      this.feet.push(best);
    }
  }

  /** The values must repeat with the period of their chain, as a displacement does and a position does not. */
  apply(values: Float64Array, out: Float64Array = new Float64Array(this.feet.length)): Float64Array {
    for (let n = 0; n < out.length; n++) {
      const { points, weights } = this.feet[n];
      let sum = 0;
      for (let k = 0; k < points.length; k++) sum += weights[k] * values[points[k]];
      out[n] = sum;
    }
    return out;
  }
}

function footOn({ points, period, isUsed }: Chain, target: number[]): Foot | undefined {
  const count = points[0].length;
  const real = (i: number): number => (period ? wrapIndex(i, count) : i);
  const hasValue = (i: number): boolean => real(i) >= 0 && real(i) < count && isUsed?.[real(i)] !== false;
  const offset = (i: number, axis: number): number =>
    points[axis][real(i)] + (period ? Math.floor(i / count) * period[axis] : 0) - target[axis];
  let [nearest, least] = [0, Infinity];
  for (let i = period ? -count : 0; i < (period ? 2 * count : count); i++) {
    const squared = hasValue(i) ? offset(i, 0) ** 2 + offset(i, 1) ** 2 : Infinity;
    if (squared < least) [nearest, least] = [i, squared];
  }
  if (least === Infinity) return undefined;

  let [low, high] = [nearest, nearest];
  while (nearest - low < WIDTH && hasValue(low - 1)) low--;
  while (high - nearest < WIDTH && hasValue(high + 1)) high++;
  const width = Math.min(WIDTH, high - low + 1);
  const stencilAt = (s: number): { indices: number[]; weights: number[]; miss: number[] } => {
    const first = Math.max(low, Math.min(high - width + 1, Math.floor(s) - 1));
    const indices = Array.from({ length: width }, (_, k) => first + k);
    const weights = indices.map((_, k) => lagrangeWeight(s - first, k, width));
    const miss = [0, 1].map((axis) => indices.reduce((sum, i, k) => sum + weights[k] * offset(i, axis), 0));
    return { indices, weights, miss };
  };
  let s = nearest;
  for (let n = 0; n < PROJECTIONS && width > 1; n++) {
    const [{ miss }, ahead, behind] = [s, s + SLOPE_STEP, s - SLOPE_STEP].map(stencilAt);
    const [tx, ty] = [0, 1].map((axis) => (ahead.miss[axis] - behind.miss[axis]) / (2 * SLOPE_STEP));
    s = Math.max(low, Math.min(high, s - (miss[0] * tx + miss[1] * ty) / (tx * tx + ty * ty)));
  }
  const { indices, weights, miss } = stencilAt(s);
  return { points: indices.map(real), weights, distance: Math.hypot(...miss) };
}
