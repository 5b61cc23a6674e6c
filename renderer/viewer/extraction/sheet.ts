import { diagonalOf } from '../../../engine/geometry/bounds.ts';
import { cross, dot, minus, norm, type Vector } from '../../../engine/geometry/vector.ts';
import { boundsOf, centreOf } from '../boxes.ts';
import { pointAt } from '../vectors.ts';

/** A sheet whose mean height above its centre is less than this share of its size counts as flat. */
const LEAST_CURVE = 0.01;

/** Points that each lie a share of the way from one vertex to another, where any field can be read. */
export interface Blend {
  from: Uint32Array;
  /** Left out where all the points are vertices. */
  towards?: { to: Uint32Array; share: Float32Array };
}

/** A surface within one patch: a 2D patch itself, a face, a slice or an isosurface. */
export interface Sheet extends Blend {
  patch: number;
  points: Float32Array;
  triangles: Uint32Array;
  /** Pairs of points: where the sheet meets the sides of cells. */
  meshLines: Uint32Array;
  /** Those of the mesh lines that have the sheet on one side only. */
  rim: Uint32Array;
}

/** Reads values that have `width` components at each vertex. */
export function sample({ from, towards }: Blend, values: Float32Array, width = 1): Float32Array {
  const sampled = new Float32Array(from.length * width);
  for (let n = 0; n < from.length; n++) {
    for (let part = 0; part < width; part++) {
      const start = values[from[n] * width + part];
      sampled[n * width + part] = towards
        ? start + towards.share[n] * (values[towards.to[n] * width + part] - start)
        : start;
    }
  }
  return sampled;
}

/** The normal of the triangle that starts at an entry of the list. Its length is twice the area. */
export function triangleNormal(points: Float32Array, triangles: ArrayLike<number>, at: number): Vector {
  const first = pointAt(points, triangles[at]);
  return cross(
    minus(pointAt(points, triangles[at + 1]), first),
    minus(pointAt(points, triangles[at + 2]), first),
  );
}

/** Whether it curves towards the side that its normals point to, as any part of a ball does seen from within. */
export function isHollow({ points, triangles }: Sheet): boolean {
  const bounds = boundsOf(points);
  const centre = centreOf(bounds);
  let [outflow, area] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const normal = triangleNormal(points, triangles, at);
    outflow += dot(normal, minus(pointAt(points, triangles[at]), centre));
    area += norm(normal);
  }
  return outflow < -LEAST_CURVE * area * diagonalOf(bounds);
}

/** At each point, the mean normal of the triangles round it, weighted by their areas. */
export function smoothNormals(points: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float64Array(points.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const normal = triangleNormal(points, triangles, at);
    for (let corner = at; corner < at + 3; corner++)
      for (let axis = 0; axis < 3; axis++) sums[3 * triangles[corner] + axis] += normal[axis];
  }
  const normals = new Float32Array(points.length);
  for (let point = 0; 3 * point < points.length; point++) {
    const length = norm(pointAt(sums, point));
    for (let axis = 0; axis < 3; axis++)
      normals[3 * point + axis] = length > 0 ? sums[3 * point + axis] / length : Number(axis === 2);
  }
  return normals;
}

/** The rim without the seam along which a closed patch meets itself. */
export function outlineOf({ rim, points }: Sheet): Uint32Array {
  const lines = Array.from({ length: rim.length / 2 }, (_, line) => [rim[2 * line], rim[2 * line + 1]]);
  const size = lines.reduce((most, [start]) => Math.max(most, norm(pointAt(points, start))), 0);
  const placeOf = (point: number): string =>
    pointAt(points, point)
      .map((value) => Math.round((1e6 * value) / size) + 0)
      .join();
  const byPlace = Map.groupBy(lines, (ends) => ends.map(placeOf).sort().join('/'));
  return Uint32Array.from([...byPlace.values()].flatMap((twins) => (twins.length === 1 ? twins[0] : [])));
}
