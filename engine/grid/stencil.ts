import type { FaceRoles } from '../geometry/mapping-spec.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import { wrapIndex } from './layout.ts';
import type { Exchange, Layout, OversetGrid, Patch, WeightedPoints } from './overset-grid.ts';

export const MAX_STENCIL_WIDTH = 7;
export const MAX_STENCIL_POINTS = MAX_STENCIL_WIDTH ** 3;

/** A block of `width` vertices along each axis, for interpolating at the index coordinates `s`. */
export interface Stencil {
  s: ArrayLike<number>;
  corner: ArrayLike<number>;
  width: number;
}

/** The donors of the n-th point of an exchange, which are all real points, with their Lagrange weights. */
export function donorStencil(grid: OversetGrid, exchange: Exchange, n: number): WeightedPoints {
  const donor = grid.patches[exchange.donor];
  const [from, to] = [n * grid.dimension, (n + 1) * grid.dimension];
  return weightedStencil(donor, {
    s: exchange.coordinates.subarray(from, to).map((r, axis) => r * donor.layout.cells[axis]),
    corner: exchange.corners.subarray(from, to),
    width: exchange.widths[n],
  });
}

export function weightedStencil(patch: Patch, stencil: Stencil): WeightedPoints {
  const count = stencil.width ** patch.layout.dimension;
  const indices = new Int32Array(count);
  const weights = new Float64Array(count);
  stencilPoints(indices, patch, stencil.corner, stencil.width);
  stencilWeights(weights, patch.layout.dimension, stencil);
  for (let n = 0; n < count; n++) indices[n] += patch.offset;
  return { indices, weights };
}

/** Writes the local indices of a block of vertices, i fastest and wrapped on periodic axes. Gives their number. */
export function stencilPoints(
  out: Int32Array,
  { layout, faces }: Patch,
  corner: ArrayLike<number>,
  width: number,
): number {
  const { dimension, cells, strides } = layout;
  const planes = dimension === 3 ? width : 1;
  let first = layout.origin;
  let wraps = false;
  for (let axis = 0; axis < dimension; axis++) {
    first += corner[axis] * strides[axis];
    wraps ||= (corner[axis] < 0 || corner[axis] + width > cells[axis]) && isPeriodic(faces, axis);
  }
  if (wraps) return wrappedPoints(out, layout, faces, corner, width);
  let count = 0;
  for (let k = 0; k < planes; k++) {
    for (let j = 0; j < width; j++) {
      const row = first + j * strides[1] + k * strides[2];
      for (let i = 0; i < width; i++) out[count++] = row + i;
    }
  }
  return count;
}

function wrappedPoints(
  out: Int32Array,
  layout: Layout,
  faces: FaceRoles,
  corner: ArrayLike<number>,
  width: number,
): number {
  out[0] = layout.origin;
  let count = 1;
  for (let axis = 0; axis < layout.dimension; axis++) {
    const periodic = isPeriodic(faces, axis);
    // Going backwards leaves the entries of the earlier axes in place until last.
    for (let step = width - 1; step >= 0; step--) {
      const index = corner[axis] + step;
      const offset = (periodic ? wrapIndex(index, layout.cells[axis]) : index) * layout.strides[axis];
      for (let n = 0; n < count; n++) out[step * count + n] = out[n] + offset;
    }
    count *= width;
  }
  return count;
}

/** Writes the tensor-product Lagrange weights, in the order of `stencilPoints`. */
export function stencilWeights(out: Float64Array, dimension: number, { s, corner, width }: Stencil): void {
  out[0] = 1;
  let count = 1;
  for (let axis = 0; axis < dimension; axis++) {
    for (let step = width - 1; step >= 0; step--) {
      const weight = lagrangeWeight(s[axis] - corner[axis], step, width);
      for (let n = 0; n < count; n++) out[step * count + n] = out[n] * weight;
    }
    count *= width;
  }
}

export function lagrangeWeight(position: number, node: number, width: number): number {
  let weight = 1;
  for (let other = 0; other < width; other++)
    if (other !== node) weight *= (position - other) / (node - other);
  return weight;
}
