import { type Bounds, emptyBounds, unionOf } from '../../engine/geometry/bounds.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import { byAxis } from './vectors.ts';

export type { Bounds };

/** Of the finite ones among interleaved points, and with a mask of those that it does not have as 0. */
export function boundsOf(points: ArrayLike<number>, mask?: Uint8Array): Bounds {
  const bounds = emptyBounds();
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis, n = 0; at < points.length; at += 3, n++) {
      if (mask?.[n] === 0) continue;
      const value = points[at];
      if (value < bounds[axis] && value > -Infinity) bounds[axis] = value;
      if (value > bounds[axis + 3] && value < Infinity) bounds[axis + 3] = value;
    }
  }
  return bounds;
}

export function boundsOfAll(boxes: Bounds[]): Bounds {
  return boxes.reduce(unionOf, emptyBounds());
}

export function isEmpty(bounds: Bounds): boolean {
  return !(bounds[0] <= bounds[3] && bounds[1] <= bounds[4] && bounds[2] <= bounds[5]);
}

export function centreOf(bounds: Bounds): Vector {
  return byAxis((axis) => (bounds[axis] + bounds[axis + 3]) / 2);
}

export function extentsOf(bounds: Bounds): Vector {
  return byAxis((axis) => bounds[axis + 3] - bounds[axis]);
}

/** About its centre. */
export function shrunk(bounds: Bounds, factor: number): Bounds {
  const centre = centreOf(bounds);
  return bounds.map((value, n) => centre[n % 3] + (value - centre[n % 3]) / factor);
}

export function overlapOf(one: Bounds, other: Bounds): Bounds {
  return one.map((value, n) => (n < 3 ? Math.max(value, other[n]) : Math.min(value, other[n])));
}

/** Corner n lies at the upper end of the axes whose bits are set in n. */
export function cornersOf(bounds: Bounds): Vector[] {
  return Array.from({ length: 8 }, (_, n) => byAxis((axis) => bounds[axis + 3 * ((n >> axis) & 1)]));
}

export function isWithin(inner: Bounds, outer: Bounds): boolean {
  return inner.every((value, n) => (n < 3 ? value >= outer[n] : value <= outer[n]));
}
