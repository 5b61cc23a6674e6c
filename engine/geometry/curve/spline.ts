import { splineMoments } from './cubic.ts';
import { type Curve, intervalOf, joinCurves } from './curve.ts';
import type { Polyline } from './polyline.ts';

/** A cubic spline with its knots spaced by chord length. */
export function smoothSpline({ x, y, closed }: Polyline): Curve & { length: number } {
  const [xs, ys] = [x, y].map((values) => {
    const all = new Float64Array(values.length + (closed ? 1 : 0)).fill(values[0]);
    all.set(values);
    return all;
  });
  const steps = new Float64Array(xs.length - 1);
  const knots = new Float64Array(xs.length);
  for (let i = 0; i < steps.length; i++) {
    steps[i] = Math.sqrt((xs[i + 1] - xs[i]) ** 2 + (ys[i + 1] - ys[i]) ** 2);
    knots[i + 1] = knots[i] + steps[i];
  }
  const length = knots[steps.length];
  const values = [xs, ys];
  const moments = values.map((part) => splineMoments(part, steps, closed ? 'periodic' : 'parabolic'));
  return {
    closed,
    corners: [],
    length,
    evaluate(point: Float64Array, t: number, tangent?: Float64Array): void {
      const s = length * (closed ? t - Math.floor(t) : t);
      const i = intervalOf(knots, s);
      const h = steps[i];
      const v = (s - knots[i]) / h;
      const u = 1 - v;
      for (let a = 0; a < 2; a++) {
        const f = values[a];
        const m = moments[a];
        point[a] =
          u * f[i] + v * f[i + 1] + ((h * h) / 6) * ((u * u - 1) * u * m[i] + (v * v - 1) * v * m[i + 1]);
        if (!tangent) continue;
        const bend = (1 - 3 * u * u) * m[i] + (3 * v * v - 1) * m[i + 1];
        tangent[a] = length * ((f[i + 1] - f[i]) / h + (h / 6) * bend);
      }
    },
  };
}

/** Smooth between the points whose indices are in `corners`. A closed one starts at its first corner. */
export function splineCurve(points: number[][], closed: boolean, corners: number[]): Curve {
  const count = points.length;
  const between = (first: number, last: number, periodic: boolean): Curve & { length: number } => {
    const [x, y] = [0, 1].map((a) =>
      Float64Array.from({ length: last - first + 1 }, (_, i) => points[(first + i) % count][a]),
    );
    return smoothSpline({ x, y, closed: periodic });
  };
  if (closed && corners.length === 0) return between(0, count - 1, true);
  const breaks = closed
    ? [...corners, corners[0] + count]
    : [0, ...corners.filter((index) => index > 0 && index < count - 1), count - 1];
  const pieces = breaks.slice(1).map((last, n) => between(breaks[n], last, false));
  return joinCurves(
    pieces.map((curve) => ({ curve, length: curve.length, startsAtCorner: true })),
    closed,
  );
}
