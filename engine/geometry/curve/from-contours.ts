import { findCorners } from './corners.ts';
import type { CurveSpec } from './curve-spec.ts';

export type Joining = 'detect-corners' | 'smooth' | 'straight';

/** Points nearer than this share of the curve's size are one point. */
const SAME_POINT = 1e-9;

/** Drops each point that repeats the one before, and on a closed curve a last point that repeats the first. */
export function distinctPoints(points: number[][], closed: boolean): number[][] {
  const apart = (one: number[], other: number[]): number => Math.hypot(one[0] - other[0], one[1] - other[1]);
  const least = SAME_POINT * points.reduce((size, point) => Math.max(size, apart(point, points[0])), 0);
  const distinct = points.filter((point, i) => i === 0 || apart(point, points[i - 1]) > least);
  if (closed && distinct.length > 1 && apart(distinct[0], distinct[distinct.length - 1]) <= least)
    distinct.pop();
  return distinct;
}

export function curveThrough(points: number[][], closed: boolean, joining: Joining): CurveSpec {
  if (joining === 'straight') return { kind: 'polygon', points, closed, radius: 0 };
  return { kind: 'spline', points, closed, corners: joining === 'smooth' ? [] : findCorners(points, closed) };
}

export function pointsOf(contour: Float64Array): number[][] {
  return Array.from({ length: contour.length / 2 }, (_, i) => [contour[2 * i], contour[2 * i + 1]]);
}

/** Scales elements together to span x from 0 to 1, with the leading point at the origin. Nothing is rotated. */
export function toUnitChord(elements: number[][][]): number[][][] {
  const all = elements.flat();
  const nose = all.reduce((least, point) => (point[0] < least[0] ? point : least));
  const chord = all.reduce((most, [x]) => Math.max(most, x - nose[0]), 0);
  return elements.map((points) => points.map((point) => point.map((value, a) => (value - nose[a]) / chord)));
}
