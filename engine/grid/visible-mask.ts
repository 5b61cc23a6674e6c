import { cellBox } from './cells/cell-masks.ts';
import { UNDERLYING } from './grid-view.ts';
import { forEachPoint, type IndexBox, tripleOf } from './layout.ts';
import { type Layout, type OversetGrid, type Patch, PointKind, type Refinement } from './overset-grid.ts';

/** From a vertex to those up to `reach` steps further along each axis. */
function offsetsWithin(layout: Layout, reach: number): number[] {
  const offsets: number[] = [];
  const last = tripleOf((axis) => (axis < layout.dimension ? reach : 0));
  forEachPoint(layout, { first: [0, 0, 0], last }, (point) => offsets.push(point - layout.origin));
  return offsets;
}

/** Marks the cells of `coarse`, by first vertex, that `fine` covers with cells that no hole touches. */
function markCovered(
  covered: Uint8Array,
  coarse: Layout,
  own: Refinement,
  fine: Patch,
  { factor, first }: Refinement,
): void {
  const ratio = factor / own.factor;
  const { origin, strides, cells } = fine.layout;
  /** The fine index of the coarse vertex 0. */
  const shift = tripleOf((axis) => ratio * own.first[axis] - first[axis]);
  const box: IndexBox = {
    first: tripleOf((axis) => Math.max(0, Math.ceil(-shift[axis] / ratio))),
    last: tripleOf((axis) =>
      axis < coarse.dimension
        ? Math.min(coarse.cells[axis], Math.floor((cells[axis] - shift[axis]) / ratio)) - 1
        : 0,
    ),
  };
  if (box.first.some((index, axis) => index > box.last[axis])) return;
  const offsets = offsetsWithin(fine.layout, ratio);
  const start = origin + shift[0] + shift[1] * strides[1] + shift[2] * strides[2];
  forEachPoint(coarse, box, (cell, i, j, k) => {
    const corner = start + ratio * (i + j * strides[1] + k * strides[2]);
    if (offsets.every((offset) => fine.mask[corner + offset] !== PointKind.unused)) covered[cell] = 1;
  });
}

/**
 * A patch's mask as it is shown and exported: a vertex is hidden if the next level covers all of its cells.
 * So finer data takes the place of coarser, and leaves no gap.
 */
export function visibleMask({ patches }: OversetGrid, place: number): Uint8Array {
  const { layout, mask, refinement } = patches[place];
  const own = refinement ?? { level: 0, base: place, factor: 1, first: [0, 0, 0] };
  let covered: Uint8Array | undefined;
  for (const fine of patches) {
    if (fine.refinement?.base !== own.base || fine.refinement.level !== own.level + 1) continue;
    covered ??= new Uint8Array(layout.size);
    markCovered(covered, layout, own, fine, fine.refinement);
  }
  if (!covered) return mask;
  const visible = new Uint8Array(layout.size);
  const corners = offsetsWithin(layout, 1);
  const cells = cellBox(patches[place]);
  forEachPoint(layout, cells, (cell) => {
    if (!covered[cell]) for (const corner of corners) visible[cell + corner] = mask[cell + corner];
  });
  const isShown = (vertex: number): boolean =>
    visible[vertex] !== PointKind.unused && visible[vertex] !== UNDERLYING;
  forEachPoint(layout, cells, (cell) => {
    if (!covered[cell] || !corners.some((corner) => isShown(cell + corner))) return;
    for (const corner of corners)
      if (mask[cell + corner] !== PointKind.unused) visible[cell + corner] ||= UNDERLYING;
  });
  return visible;
}
