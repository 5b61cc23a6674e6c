import type { Vector } from '../../engine/geometry/vector.ts';

export function byAxis(entry: (axis: number) => number): Vector {
  return [entry(0), entry(1), entry(2)];
}

/** The n-th of interleaved points. */
export function pointAt(points: ArrayLike<number>, n: number): Vector {
  return [points[3 * n], points[3 * n + 1], points[3 * n + 2]];
}

/** Coordinates that are missing are 0. */
export function inSpace(position: readonly number[]): Vector {
  return byAxis((axis) => position[axis] ?? 0);
}
