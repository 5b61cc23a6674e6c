import type { FaceRole } from '../../geometry/mapping-spec.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import {
  faceLine,
  fillBox,
  forEachPoint,
  type IndexBox,
  indexAlong,
  slab,
  tripleOf,
  vertexIndex,
} from '../layout.ts';
import { type Layout, type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages, realBox, realPoint } from '../patch.ts';
import { MAX_STENCIL_POINTS, stencilPoints } from '../stencil.ts';

/** The real points of a patch that cannot be discretized. */
export interface Potential {
  holes: number[];
  /** Those whose stencils meet a hole or pass an overlap face. */
  fringe: number[];
}

/** In a mask of potentials, a point behind a wall that takes the wall's value. It is a donor only as a last resort. */
export const BRIDGE = PointKind.orphan;

const corner = new Int32Array(3);
const around = new Int32Array(MAX_STENCIL_POINTS);

/** By local index, nonzero at the real points whose difference stencil holds a marked point. */
export function dilate(marked: Uint8Array, patch: Patch): Uint8Array {
  const { dimension, ghosts, strides } = patch.layout;
  let from = marked.slice();
  let to = new Uint8Array(marked.length);
  copyToImages(from, patch);
  // Ghost lines keep the rows apart, so each pass can run over the flat array.
  for (let pass = 0; pass < dimension * ghosts; pass++) {
    const stride = strides[pass % dimension];
    for (let point = stride; point < from.length - stride; point++) {
      to[point] = from[point - stride] | from[point] | from[point + stride];
    }
    [from, to] = [to, from];
  }
  return from;
}

/** Writes the difference stencil of a real point, and gives its size. It wraps, and holds ghosts past other faces. */
export function differenceStencil(out: Int32Array, patch: Patch, point: number): number {
  const { layout } = patch;
  for (let axis = 0; axis < layout.dimension; axis++)
    corner[axis] = indexAlong(layout, point, axis) - layout.ghosts;
  return stencilPoints(out, patch, corner, 2 * layout.ghosts + 1);
}

/** The real points whose difference stencils pass no overlap face. */
function innerBox(patch: Patch): IndexBox {
  const { first, last } = realBox(patch);
  const inset = (face: number): number => (patch.faces[face]?.kind === 'overlap' ? patch.layout.ghosts : 0);
  return {
    first: tripleOf((axis) => first[axis] + inset(2 * axis)),
    last: tripleOf((axis) => last[axis] - inset(2 * axis + 1)),
  };
}

/**
 * Sets the mask to the most that each point could be: a discretization point if its stencil is whole,
 * an interpolation point if the stencil meets a hole or passes an overlap face, and unused if it is a hole.
 */
export function markPotential(patch: Patch, holes: number[]): Potential {
  const { layout, mask } = patch;
  const fringe: number[] = [];
  const addToFringe = (point: number): void => {
    if (mask[point] !== PointKind.discretization) return;
    mask[point] = PointKind.interpolation;
    fringe.push(point);
  };
  const [real, inner] = [realBox(patch), innerBox(patch)];
  fillBox(mask, layout, real, PointKind.discretization);
  for (const point of holes) mask[point] = PointKind.unused;
  for (let axis = 0; axis < layout.dimension; axis++) {
    forEachPoint(layout, slab(real, axis, 0, inner.first[axis] - 1), addToFringe);
    forEachPoint(layout, slab(real, axis, inner.last[axis] + 1, real.last[axis]), addToFringe);
  }
  // A stencil that meets a hole also meets one with a live neighbour.
  const seams = seamSteps(patch);
  for (const hole of holes) {
    if (!hasLiveNeighbour(patch, hole, seams)) continue;
    const count = differenceStencil(around, patch, hole);
    for (let n = 0; n < count; n++) addToFringe(around[n]);
  }
  return { holes, fringe };
}

/** For each axis, the step from the last real point of a periodic line back to the first, or else 0. */
export function seamSteps({ layout, faces }: Patch): number[] {
  return layout.strides
    .slice(0, layout.dimension)
    .map((stride, axis) => (isPeriodic(faces, axis) ? (1 - layout.cells[axis]) * stride : 0));
}

/** The real point that a periodic seam parts from one. Away from the seam it is the point itself. */
export function acrossSeam(layout: Layout, seam: number, point: number, axis: number): number {
  const index = indexAlong(layout, point, axis);
  return index === 0 ? point - seam : index === layout.cells[axis] - 1 ? point + seam : point;
}

function hasLiveNeighbour({ layout, mask }: Patch, hole: number, seams: number[]): boolean {
  for (let axis = 0; axis < layout.dimension; axis++) {
    const stride = layout.strides[axis];
    if (mask[hole - stride] !== PointKind.unused || mask[hole + stride] !== PointKind.unused) return true;
    if (seams[axis] !== 0 && mask[acrossSeam(layout, seams[axis], hole, axis)] !== PointKind.unused)
      return true;
  }
  return false;
}

/** A face of some kind that lies fewer than `lines` lines from a point, or -1. */
export function faceNear(
  { layout, faces }: Patch,
  point: number,
  kind: FaceRole['kind'],
  lines: number,
): number {
  return faces.findIndex(
    (role, face) =>
      role.kind === kind && Math.abs(indexAlong(layout, point, face >> 1) - faceLine(layout, face)) < lines,
  );
}

/** The real points of a difference stencil, nearest first. */
export function stencilAround(patch: Patch, point: number): number[] {
  const { layout, faces } = patch;
  const index = vertexIndex(layout, point);
  const end = (axis: number, side: number): number => {
    const reach = axis < layout.dimension ? index[axis] + side * layout.ghosts : 0;
    return faces[2 * axis]?.kind === 'periodic' ? reach : Math.max(0, Math.min(layout.cells[axis], reach));
  };
  const found: [point: number, distance: number][] = [];
  const box = { first: tripleOf((axis) => end(axis, -1)), last: tripleOf((axis) => end(axis, 1)) };
  forEachPoint(layout, box, (other, i, j, k) => {
    found.push([realPoint(patch, other), Math.hypot(i - index[0], j - index[1], k - index[2])]);
  });
  return found.sort((one, other) => one[1] - other[1]).map(([other]) => other);
}
