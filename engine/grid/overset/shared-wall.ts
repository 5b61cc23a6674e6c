import { type Bounds, diagonalOf, grown } from '../../geometry/bounds.ts';
import { cofactor, determinant, surfaceElement } from '../../geometry/matrix.ts';
import { dot, plus } from '../../geometry/vector.ts';
import { faceLine, forEachPoint, type IndexBox, slab } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { patchPosition } from '../patch.ts';
import { type PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';
import { wallsDiffer } from '../wall-correction.ts';
import { matchWall, PARALLEL, toleranceBetween, wallPointAt } from '../wall-match.ts';
import { type Facet, heightAbove, isOver } from './facets.ts';

const x = new Float64Array(3);
const s = new Float64Array(3);

/**
 * If a facet of another grid's wall lies along a boundary face of this patch, how far from it that face may be.
 * Either may be much the coarser, so the points of each are tried against the other. Walls that face opposite
 * ways count only if `eitherWay` is set.
 */
export function sharedTolerance(
  geometry: PatchGeometry,
  facet: Facet,
  eitherWay: boolean,
): number | undefined {
  const { geometry: cutter, face, shift, middle } = facet.source;
  if (!geometry.patch.faces.some(({ kind }) => kind === 'boundary')) return undefined;
  if (wallsDiffer(geometry, cutter)) {
    const point = wallPointAt(cutter, face, middle);
    const foot = matchWall(geometry, { ...point, x: plus(point.x, shift) });
    if (foot) return toleranceBetween(point, foot);
    for (const near of wallVerticesNear(geometry, grown(facet.bounds, WALL_TOLERANCE * point.width))) {
      const tolerance = matchOverFacet(geometry, facet, near.face, near.vertices);
      if (tolerance !== undefined) return tolerance;
    }
  }
  if (isWellInside(geometry, facet)) return undefined;
  const isShared =
    facet.corners.some((corner) => liesOnFace(geometry, facet, corner, eitherWay)) ||
    wallVerticesNear(geometry, facet.bounds).some((near) =>
      hasVertexOnFacet(geometry, facet, near.face, near.vertices, eitherWay),
    );
  return isShared ? facet.tolerance : undefined;
}

/** Whether a facet is more than a cell from each boundary of a Cartesian patch, as most are. */
function isWellInside({ patch: { cartesian, faces }, bounds }: PatchGeometry, facet: Facet): boolean {
  if (!cartesian) return false;
  for (let face = 0; face < faces.length; face++) {
    const a = face >> 1;
    const gap = face & 1 ? bounds[a + 3] - facet.bounds[a + 3] : facet.bounds[a] - bounds[a];
    if (gap <= cartesian.spacing[a] && faces[face].kind === 'boundary') return false;
  }
  return true;
}

function wallVerticesNear(geometry: PatchGeometry, region: Bounds): { face: number; vertices: IndexBox }[] {
  const { layout, faces } = geometry.patch;
  const found: { face: number; vertices: IndexBox }[] = [];
  for (const block of geometry.blocksNear(region)) {
    for (let face = 0; face < faces.length; face++) {
      const [axis, level] = [face >> 1, faceLine(layout, face)];
      if (faces[face].kind === 'boundary' && block.first[axis] <= level && level <= block.last[axis])
        found.push({ face, vertices: slab(block, axis, level) });
    }
  }
  return found;
}

/** For a facet that hangs over the edge of the patch, where its own middle finds no wall. */
function matchOverFacet(
  geometry: PatchGeometry,
  facet: Facet,
  face: number,
  vertices: IndexBox,
): number | undefined {
  let tolerance: number | undefined;
  forEachPoint(geometry.patch.layout, vertices, (vertex, i, j, k) => {
    x[2] = 0;
    patchPosition(x, geometry.patch, vertex);
    if (tolerance !== undefined || !isOver(facet, x, diagonalOf(facet.bounds) / 2)) return;
    const point = wallPointAt(geometry, face, [i, j, k]);
    const foot = dot(point.normal, facet.plane.normal) >= PARALLEL && matchWall(facet.source.geometry, point);
    if (foot) tolerance = toleranceBetween(point, foot);
  });
  return tolerance;
}

function liesOnFace(geometry: PatchGeometry, facet: Facet, corner: Triple, eitherWay: boolean): boolean {
  const { layout, faces } = geometry.patch;
  for (let a = 0; a < 3; a++) x[a] = corner[a];
  if (!geometry.locate(s, x, WALL_TOLERANCE, true)) return false;
  return faces.some(({ kind }, face) => {
    const axis = face >> 1;
    const cellsAway = Math.abs(s[axis] - faceLine(layout, face));
    if (kind !== 'boundary' || cellsAway > WALL_TOLERANCE) return false;
    const height = parallelCellHeight(geometry, facet, face, s, eitherWay);
    return height !== undefined && cellsAway * height <= facet.tolerance;
  });
}

function hasVertexOnFacet(
  geometry: PatchGeometry,
  facet: Facet,
  face: number,
  vertices: IndexBox,
  eitherWay: boolean,
): boolean {
  let found = false;
  forEachPoint(geometry.patch.layout, vertices, (point, i, j, k) => {
    if (found) return;
    x[2] = 0;
    patchPosition(x, geometry.patch, point);
    const gap = Math.abs(heightAbove(facet.plane, x)) - facet.thickness;
    if (gap > facet.tolerance || !isOver(facet, x, facet.thickness)) return;
    const height = parallelCellHeight(geometry, facet, face, [i, j, k], eitherWay);
    found = height !== undefined && gap <= WALL_TOLERANCE * height;
  });
  return found;
}

/** The distance between the patch's surfaces of constant index beside a face, if they run as the facet does. */
function parallelCellHeight(
  geometry: PatchGeometry,
  facet: Facet,
  face: number,
  at: ArrayLike<number>,
  eitherWay: boolean,
): number | undefined {
  const axis = face >> 1;
  const { dimension, cells } = geometry.patch.layout;
  const jacobian = geometry.jacobianAt(at);
  const area = surfaceElement(jacobian, dimension, axis);
  let cosine = 0;
  for (let a = 0; a < dimension; a++)
    cosine += (facet.plane.normal[a] * cofactor(jacobian, dimension, a, axis)) / area;
  const volume = determinant(jacobian, dimension);
  const agreement = eitherWay ? Math.abs(cosine) : cosine * Math.sign(volume) * (face & 1 ? -1 : 1);
  return agreement < PARALLEL ? undefined : Math.abs(volume) / (area * cells[axis]);
}
