import { isPeriodic } from '../geometry/spec-queries.ts';
import { wrapIndex } from './layout.ts';
import type { Exchange, OversetGrid, Patch, WeightedPoints } from './overset-grid.ts';

export const MAX_STENCIL_WIDTH = 7;
export const MAX_STENCIL_POINTS = MAX_STENCIL_WIDTH ** 3;

const block = new Int32Array(MAX_STENCIL_POINTS);

/** A block of `width` vertices along each axis, for interpolating at the index coordinates `s`. */
export interface Stencil {
  s: ArrayLike<number>;
  corner: ArrayLike<number>;
  width: number;
}

const ofExchange = { s: new Float64Array(3), corner: new Int32Array(3), width: 0 };

/** The stencil of the n-th point of an exchange, in an object that the next call reuses. */
export function exchangeStencil({ dimension, patches }: OversetGrid, exchange: Exchange, n: number): Stencil {
  const { cells } = patches[exchange.donor].layout;
  for (let axis = 0; axis < dimension; axis++) {
    ofExchange.corner[axis] = exchange.corners[n * dimension + axis];
    ofExchange.s[axis] = exchange.coordinates[n * dimension + axis] * cells[axis];
  }
  ofExchange.width = exchange.widths[n];
  return ofExchange;
}

/** Its donors, which are all real points, with their Lagrange weights. */
export function donorStencil(grid: OversetGrid, exchange: Exchange, n: number): WeightedPoints {
  return weightedStencil(grid.patches[exchange.donor], exchangeStencil(grid, exchange, n));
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

/** The local index of the first vertex of a block, or -1 if the block wraps on a periodic axis. */
function firstOfPlainBlock({ layout, faces }: Patch, corner: ArrayLike<number>, width: number): number {
  let first = layout.origin;
  for (let axis = 0; axis < layout.dimension; axis++) {
    const index = corner[axis];
    if ((index < 0 || index + width > layout.cells[axis]) && isPeriodic(faces, axis)) return -1;
    first += index * layout.strides[axis];
  }
  return first;
}

/** Writes the local indices of a block of vertices, i fastest and wrapped on periodic axes. Gives their number. */
export function stencilPoints(
  out: Int32Array,
  patch: Patch,
  corner: ArrayLike<number>,
  width: number,
): number {
  const first = firstOfPlainBlock(patch, corner, width);
  if (first < 0) return wrappedPoints(out, patch, corner, width);
  const { dimension, strides } = patch.layout;
  let count = 0;
  for (let k = 0; k < (dimension === 3 ? width : 1); k++) {
    for (let j = 0; j < width; j++) {
      const row = (first + j * strides[1] + k * strides[2]) | 0;
      for (let i = 0; i < width; i++) out[count++] = row + i;
    }
  }
  return count;
}

/** Whether all points of such a block are of one kind. */
export function holdsOnly(
  kinds: Uint8Array,
  kind: number,
  patch: Patch,
  corner: ArrayLike<number>,
  width: number,
): boolean {
  const first = firstOfPlainBlock(patch, corner, width);
  if (first < 0) {
    const count = wrappedPoints(block, patch, corner, width);
    for (let n = 0; n < count; n++) if (kinds[block[n]] !== kind) return false;
    return true;
  }
  const { dimension, strides } = patch.layout;
  for (let k = 0; k < (dimension === 3 ? width : 1); k++) {
    for (let j = 0; j < width; j++) {
      const row = (first + j * strides[1] + k * strides[2]) | 0;
      // Every stencil has two points to a row, and most have three or five.
      let differences = (kinds[row] ^ kind) | (kinds[row + 1] ^ kind) | (kinds[row + width - 1] ^ kind);
      for (let i = 2; i < width - 1; i++) differences |= kinds[row + i] ^ kind;
      if (differences !== 0) return false;
    }
  }
  return true;
}

function wrappedPoints(
  out: Int32Array,
  { layout, faces }: Patch,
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
