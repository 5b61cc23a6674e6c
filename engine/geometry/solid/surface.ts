import { formatPosition, InputError } from '../../diagnostic.ts';
import { type Curve, pointOn } from '../curve/curve.ts';
import { cross, dot, minus, times, unit, type Vector } from '../vector.ts';

/**
 * A smooth closed surface. `round` has period 1. On a ring so has `along`; otherwise that runs from one pole
 * at 0 to the other at 1, and the surface is smooth across each as a sphere is in its polar angle.
 */
export interface Surface {
  ring: boolean;
  at(round: number, along: number): Vector;
}

/** Part of a surface over the unit square. The cross product of its derivatives points out of the body. */
export type Sheet = (u: number, v: number) => Vector;

const STEP = 1e-6;

export function normalOf(sheet: Sheet, u: number, v: number, point: Vector = sheet(u, v)): Vector {
  return unit(cross(minus(sheet(u + STEP, v), point), minus(sheet(u, v + STEP), point)));
}

/** Rows of `rounds` points, from `along` = 0 to 1 inclusive. */
export function samplesOf({ at }: Surface, rounds: number, alongs: number): Vector[] {
  return Array.from({ length: rounds * (alongs + 1) }, (_, n) =>
    at((n % rounds) / rounds, Math.floor(n / rounds) / alongs),
  );
}

/** Triangles over such rows, three indices each. */
export function trianglesOf(rounds: number, alongs: number): Int32Array {
  const triangles = new Int32Array(6 * rounds * alongs);
  for (let n = 0; n < rounds * alongs; n++) {
    const next = n - (n % rounds) + ((n + 1) % rounds);
    triangles.set([n, next, next + rounds, n, next + rounds, n + rounds], 6 * n);
  }
  return triangles;
}

/** The area, and the volume, which is negative if the surface faces inward. */
export function measuresOf(surface: Surface): { area: number; volume: number } {
  const [rounds, alongs] = [32, 128];
  const points = samplesOf(surface, rounds, alongs);
  const triangles = trianglesOf(rounds, alongs);
  const sums = { area: 0, volume: 0 };
  for (let n = 0; n < triangles.length; n += 3) {
    const first = points[triangles[n]];
    const normal = times(
      0.5,
      cross(minus(points[triangles[n + 1]], first), minus(points[triangles[n + 2]], first)),
    );
    sums.area += Math.sqrt(dot(normal, normal));
    sums.volume += dot(minus(first, points[0]), normal) / 3;
  }
  return sums;
}

/**
 * The radius of the largest ball that can roll all over the outside, and where it is a tight fit. Normals that
 * are shorter than this meet neither each other nor another part of the body.
 */
export function clearanceOf(surface: Surface): { radius: number; position: Vector } {
  const [rounds, alongs] = [48, 192];
  const points = Float64Array.from(samplesOf(surface, rounds, alongs).flat());
  let tightest = { radius: Infinity, position: surface.at(0, 0) };
  for (let n = 0; n < (rounds * alongs) / 6; n++) {
    const [round, along] = [(n * 0.618034) % 1, (6 * (n + 0.5)) / (rounds * alongs)];
    const position = surface.at(round, along);
    const [x, y, z] = position;
    const [nx, ny, nz] = normalOf(surface.at, round, along, position);
    let curvature = 0;
    for (let q = 0; q < points.length; q += 3) {
      const dx = points[q] - x;
      const dy = points[q + 1] - y;
      const dz = points[q + 2] - z;
      const rise = nx * dx + ny * dy + nz * dz;
      const square = dx * dx + dy * dy + dz * dz;
      // A point within the error of the normal counts as level.
      if (2 * rise > curvature * square && rise * rise > 1e-6 * square) curvature = (2 * rise) / square;
    }
    if (1 / curvature < tightest.radius) tightest = { radius: 1 / curvature, position };
  }
  return tightest;
}

/** Refuses a curve that has a corner between two values of t. */
export function requireSmooth(curve: Curve, noun: string, from = -1, to = 1): void {
  const corner = curve.corners.find((t) => (t > from && t < to) || t + 1 < to);
  if (corner === undefined) return;
  const position = pointOn(curve, corner);
  throw new InputError(
    `The ${noun} has a corner at ${formatPosition(position)}, and a body's surface must be smooth.`,
    'Round the corner, as a polygon with a corner radius does.',
  );
}
