import type { MotionSpec, Vectors, WallState } from '../../geometry/motion.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { forEachPoint } from '../layout.ts';
import type { Patch } from '../overset-grid.ts';
import { faceBox } from '../patch.ts';
import { periodOf } from '../periodicity.ts';

/** The local indices of the real vertices of a face. */
export function wallPoints(patch: Patch, face: number): number[] {
  const points: number[] = [];
  forEachPoint(patch.layout, faceBox(patch, face), (point) => points.push(point));
  return points;
}

/** The shift from a wall's first vertex to the one after its last: zero for a ring, undefined for a wall with ends. */
export function wallPeriod({ faces, mapping }: Patch, face: number): number[] | undefined {
  const along = 1 - (face >> 1);
  return isPeriodic(faces, along) ? periodOf(mapping, along)?.slice(0, 2) : undefined;
}

export function zeroVectors(count: number): Vectors {
  return [new Float64Array(count), new Float64Array(count)];
}

/** Undefined for a patch that keeps its shape. */
export function wallsAtRest(patch: Patch, motions: MotionSpec[]): WallState[] | undefined {
  const walls = patch.faces.flatMap((role, face) => {
    if (role.kind !== 'boundary' || !motions.some((motion) => motion.interface === role.name)) return [];
    const zeros = zeroVectors(wallPoints(patch, face).length);
    return { face, displacement: zeros, velocity: zeros, acceleration: zeros, cutAt: zeros };
  });
  return walls.length > 0 ? walls : undefined;
}

/** The greatest length among some vectors, less others if those are given. */
export function longest([x, y]: Vectors, less?: Vectors): number {
  let most = 0;
  for (let n = 0; n < x.length; n++)
    most = Math.max(most, (x[n] - (less?.[0][n] ?? 0)) ** 2 + (y[n] - (less?.[1][n] ?? 0)) ** 2);
  return Math.sqrt(most);
}

const velocities = new WeakMap<WallState[], Vectors>();

/** By local index. Undefined for a patch that keeps its shape. */
export function vertexVelocities({ pose, spread }: Patch): Vectors | undefined {
  const walls = pose?.walls;
  if (!walls || !spread) return undefined;
  if (!velocities.has(walls)) velocities.set(walls, spread(walls.map(({ velocity }) => velocity)));
  return velocities.get(walls);
}
