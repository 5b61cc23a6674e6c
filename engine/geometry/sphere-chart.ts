import type { SphereChart } from './mapping-spec.ts';

const TURN = 2 * Math.PI;
const OPPOSITE_POLE = 1e-6;

/** A piece of the unit sphere over the unit square. Its first axis, its second and the outward normal are right-handed. */
export interface Chart {
  /** Writes the unit vector n(u, v) at 0, and its derivatives by u at 3 and by v at 6. */
  evaluate(out: Float64Array, u: number, v: number): void;
  /** Writes the u and v of a unit vector. */
  invert(r: Float64Array, n: Float64Array): void;
}

export function createChart(chart: SphereChart): Chart {
  return chart.kind === 'band' ? band(chart.latitude) : cap(chart.pole, chart.reach);
}

/** Longitude, then latitude. */
function band(limit: number): Chart {
  return {
    evaluate(out: Float64Array, u: number, v: number): void {
      const cos = Math.cos(TURN * u);
      const sin = Math.sin(TURN * u);
      const height = Math.sin(limit * (2 * v - 1));
      const radius = Math.cos(limit * (2 * v - 1));
      out[0] = radius * cos;
      out[1] = radius * sin;
      out[2] = height;
      out[3] = -TURN * radius * sin;
      out[4] = TURN * radius * cos;
      out[5] = 0;
      out[6] = -2 * limit * height * cos;
      out[7] = -2 * limit * height * sin;
      out[8] = 2 * limit * radius;
    },
    invert(r: Float64Array, n: Float64Array): void {
      const turns = Math.atan2(n[1], n[0]) / TURN;
      r[0] = turns < 0 ? turns + 1 : turns;
      r[1] = 0.5 + Math.atan2(n[2], Math.sqrt(n[0] * n[0] + n[1] * n[1])) / (2 * limit);
    },
  };
}

/**
 * The orthographic transform of the overset literature: a square of the equatorial plane, projected from the
 * opposite pole. It keeps angles, so its cells are square. n = (2p, 2q, 1 - p² - q²) / (1 + p² + q²).
 */
function cap(pole: 1 | -1, reach: number): Chart {
  const side = 2 * Math.tan(reach / 2);
  return {
    evaluate(out: Float64Array, u: number, v: number): void {
      const p = side * (u - 0.5);
      const q = pole * side * (v - 0.5);
      const scale = 2 / (1 + p * p + q * q);
      const rate = side * scale * scale;
      out[0] = scale * p;
      out[1] = scale * q;
      out[2] = pole * (scale - 1);
      out[3] = side * scale - rate * p * p;
      out[4] = -rate * p * q;
      out[5] = -pole * rate * p;
      out[6] = -pole * rate * p * q;
      out[7] = pole * (side * scale - rate * q * q);
      out[8] = -rate * q;
    },
    invert(r: Float64Array, n: Float64Array): void {
      // The opposite pole lies at infinity, but rounding there would put it at the centre.
      if (1 + pole * n[2] < OPPOSITE_POLE) {
        r.fill(1 / OPPOSITE_POLE, 0, 2);
        return;
      }
      const scale = 1 / (side * (1 + pole * n[2]));
      r[0] = 0.5 + scale * n[0];
      r[1] = 0.5 + pole * scale * n[1];
    },
  };
}
