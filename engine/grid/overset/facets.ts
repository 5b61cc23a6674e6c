import {
  type Bounds,
  boundsAround,
  diagonalOf,
  emptyBounds,
  grown,
  intersects,
  shifted,
  unionOf,
} from '../../geometry/bounds.ts';
import { cross, dot, minus, mix, plus, times, vectorOf } from '../../geometry/vector.ts';
import { faceLine, slab, tripleOf, vertexBox } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { boundsOfPoints } from '../patch.ts';
import { type PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';

/** The points x with normal · x = offset. The normal has unit length. */
export interface Plane {
  normal: Triple;
  offset: number;
}

/** A flat piece of a wall: a segment in 2D, a triangle in 3D. */
export interface Facet {
  corners: Triple[];
  /** Where it comes from: a face of a patch, moved by `shift`, and the index coordinates of its middle. */
  source: { geometry: PatchGeometry; face: number; shift: Triple; middle: Triple };
  /** Its normal points into the domain. */
  plane: Plane;
  /** Planes through its rim, with normals that point to its middle. */
  rim: Plane[];
  /** Rounding error in lengths. */
  rounding: number;
  /** The true wall is no further from it than this. */
  thickness: number;
  /** How far from the true wall another may lie, and still be the same wall. */
  tolerance: number;
  bounds: Bounds;
}

/** Coarse faces are cut into at least this many pieces along each axis, in 2D and in 3D. */
const LEAST_PIECES = { 2: 48, 3: 12 };

const FACETS_IN_RUN = 32;

export function heightAbove({ normal, offset }: Plane, x: ArrayLike<number>): number {
  return normal[0] * x[0] + normal[1] * x[1] + normal[2] * x[2] - offset;
}

/** Whether x lies over the facet, or within a margin of doing so. */
export function isOver({ rim }: Facet, x: Float64Array, margin: number): boolean {
  for (const plane of rim) if (heightAbove(plane, x) < -margin) return false;
  return true;
}

/**
 * The facets of one face of a patch, moved by `shift`, that may meet a region. `reaches` gains the bounds of each run
 * of facets, by which a later search of the same wall passes over most of it.
 */
export function* facetsNear(
  geometry: PatchGeometry,
  face: number,
  shift: Triple,
  region: Bounds,
  reaches: Bounds[] = [],
): Generator<Facet> {
  const { layout } = geometry.patch;
  const axis = face >> 1;
  const level = faceLine(layout, face);
  const faceBounds = shifted(boundsOfPoints(geometry.patch, slab(vertexBox(layout), axis, level)), shift);
  if (!intersects(grown(faceBounds, 0.05 * diagonalOf(faceBounds)), region, layout.dimension)) return;
  const x = new Float64Array(3);
  const place = (s: Triple): Triple => {
    geometry.jacobianAt(s, x);
    return plus(vectorOf(x), shift);
  };
  const { count, simplexAt } = tiling(layout.cells, layout.dimension, axis, level);
  for (let run = 0, first = 0; first < count; run++, first += FACETS_IN_RUN) {
    if (reaches[run] && !intersects(reaches[run], region, layout.dimension)) continue;
    let whole = emptyBounds();
    for (let n = first; n < Math.min(count, first + FACETS_IN_RUN); n++) {
      const simplex = simplexAt(n);
      const corners = simplex.map(place);
      const bounds = boundsAround(corners);
      const reach = grown(bounds, diagonalOf(bounds) / 2);
      if (!reaches[run]) whole = unionOf(whole, reach);
      if (!intersects(reach, region, layout.dimension)) continue;
      const middle = times(
        1 / simplex.length,
        simplex.reduce((sum, corner) => plus(sum, corner)),
      );
      const jacobian = geometry.jacobianAt(middle);
      const inward = tripleOf((a) => (jacobian[3 * a + axis] * (face & 1 ? -1 : 1)) / layout.cells[axis]);
      const between = simplex.flatMap((from) =>
        simplex.filter((to) => to !== from).map((to) => place(mix(from, to, 1 / 3))),
      );
      yield createFacet({ geometry, face, shift, middle }, corners, bounds, inward, between);
    }
    reaches[run] ??= whole;
  }
}

/** Tiles a face with segments or triangles, in index coordinates. */
function tiling(
  cells: Triple,
  dimension: 2 | 3,
  axis: number,
  level: number,
): { count: number; simplexAt: (n: number) => Triple[] } {
  const [u, v] = [0, 1, 2].filter((other) => other !== axis);
  const [across, along] = [u, v].map((m) => cells[m] * Math.ceil(LEAST_PIECES[dimension] / cells[m]) || 1);
  const at = (i: number, j: number): Triple =>
    tripleOf((m) => (m === axis ? level : cells[m] * (m === u ? i / across : j / along)));
  if (dimension === 2) return { count: across, simplexAt: (i) => [at(i, 0), at(i + 1, 0)] };
  return {
    count: 2 * across * along,
    simplexAt: (n) => {
      const [i, j] = [(n >> 1) % across, Math.floor((n >> 1) / across)];
      return n % 2 === 0
        ? [at(i, j), at(i + 1, j), at(i + 1, j + 1)]
        : [at(i, j), at(i + 1, j + 1), at(i, j + 1)];
    },
  };
}

/** `inward` spans the first cell off the wall, and `between` are points of the true wall among the corners. */
function createFacet(
  source: Facet['source'],
  corners: Triple[],
  bounds: Bounds,
  inward: Triple,
  between: Triple[],
): Facet {
  const [a, b, c] = corners;
  const edge = minus(b, a);
  const plane = planeThrough(a, cross(edge, c ? minus(c, a) : [0, 0, 1]), inward);
  const rim = corners.map((corner, n) => {
    const side = minus(corners[(n + 1) % corners.length], corner);
    if (!c) return planeThrough(corner, side, side);
    return planeThrough(corner, cross(plane.normal, side), minus(corners[(n + 2) % 3], corner));
  });
  const rounding = 1e-9 * diagonalOf(bounds) + 1e-14 * Math.hypot(...a);
  const thickness = 10 * rounding + 1.6 * Math.max(...between.map((x) => Math.abs(heightAbove(plane, x))));
  const tolerance = WALL_TOLERANCE * dot(plane.normal, inward);
  return {
    corners,
    source,
    plane,
    rim,
    rounding,
    thickness,
    tolerance,
    bounds: grown(bounds, thickness + tolerance),
  };
}

function planeThrough(point: Triple, direction: Triple, towards: Triple): Plane {
  const scale = (dot(direction, towards) < 0 ? -1 : 1) / Math.sqrt(dot(direction, direction));
  const normal = times(scale, direction);
  return { normal, offset: dot(normal, point) };
}
