import { localIndex, wrapIndex } from '../grid/layout.ts';
import { type Patch, PointKind } from '../grid/overset-grid.ts';
import { lagrangeWeight, MAX_STENCIL_WIDTH } from '../grid/stencil.ts';
import { type IndexSpace, indexSpaceOf } from './index-space.ts';
import type { SumList } from './sum-list.ts';

/** One level of one component, the base included, as a source of values. */
export interface Lattice {
  /** A base that moves is a new one at each time. */
  patch: Patch;
  readonly indices: IndexSpace;
  /** Its cells to each cell of the base, along an axis. */
  readonly factor: number;
  /** The local index of a vertex, or -1 if it has none. */
  find(i: number, j: number, k: number): number;
}

export function baseLattice(patch: Patch): Lattice {
  const { layout } = patch;
  return { patch, indices: indexSpaceOf(patch), factor: 1, find: (i, j, k) => localIndex(layout, i, j, k) };
}

/** In cells. A position this near to a grid line takes its value from that line alone. */
const ON_LINE = 1e-11;
const ROOM = MAX_STENCIL_WIDTH + 1;

const lines = new Int32Array(3 * ROOM);
const weights = new Float64Array(3 * ROOM);
const counts = new Int32Array(3);

/**
 * Adds the Lagrange interpolation to `target` at the index coordinates s, from the centred stencil or one moved by
 * a line. False if each has a point that is not in use, or with `solvedOnly` one that is itself interpolated.
 */
export function addStencil(
  sums: SumList,
  target: number,
  lattice: Lattice,
  s: Float64Array,
  width: number,
  solvedOnly: boolean,
): boolean {
  const { indices } = lattice;
  const choices = width === 2 ? 1 : 3 ** indices.dimension;
  for (let choice = 0; choice < choices; choice++) {
    let fits = true;
    for (let axis = 0, digits = choice; fits && axis < 3; axis++, digits = (digits / 3) | 0)
      fits = weighAxis(indices, axis, s[axis], width, ((digits + 1) % 3) - 1);
    if (fits && addProducts(sums, lattice, solvedOnly)) {
      sums.close(target);
      return true;
    }
    sums.discard();
  }
  return false;
}

function weighAxis(
  { cells, periods }: IndexSpace,
  axis: number,
  s: number,
  width: number,
  move: number,
): boolean {
  const period = periods[axis];
  const nearest = Math.floor(s + 0.5);
  if (Math.abs(s - nearest) <= ON_LINE) {
    counts[axis] = 1;
    lines[axis * ROOM] = period ? wrapIndex(nearest, period) : nearest;
    weights[axis * ROOM] = 1;
    return move === 0;
  }
  const lastCorner = cells[axis] + 1 - width;
  const centred = Math.floor(s - width / 2 + 1);
  const corner = move + (period ? centred : Math.max(0, Math.min(lastCorner, centred)));
  if (!period && (corner < 0 || corner > lastCorner)) return false;
  if (move !== 0 && (s < corner || s > corner + width - 1)) return false;
  counts[axis] = width;
  for (let n = 0; n < width; n++) {
    lines[axis * ROOM + n] = period ? wrapIndex(corner + n, period) : corner + n;
    weights[axis * ROOM + n] = lagrangeWeight(s - corner, n, width);
  }
  return true;
}

function addProducts(sums: SumList, lattice: Lattice, solvedOnly: boolean): boolean {
  const { mask, offset } = lattice.patch;
  for (let c = 2 * ROOM; c < 2 * ROOM + counts[2]; c++) {
    for (let b = ROOM; b < ROOM + counts[1]; b++) {
      for (let a = 0; a < counts[0]; a++) {
        const point = lattice.find(lines[a], lines[b], lines[c]);
        if (point < 0) return false;
        const kind = mask[point];
        if (kind !== PointKind.discretization && (solvedOnly || kind !== PointKind.interpolation))
          return false;
        sums.addTerm(offset + point, weights[a] * weights[b] * weights[c]);
      }
    }
  }
  return true;
}
