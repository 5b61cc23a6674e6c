import { cellBox } from '../../grid/cells/cell-masks.ts';
import { forEachPoint, type IndexBox, localIndex, slab } from '../../grid/layout.ts';
import type { Combination } from '../combinations.ts';
import type { StaggeredSpace } from './staggered-space.ts';

/** Visits each column of a patch with poles, at each pole. `at` gives the global index of a row, here or opposite. */
export function forEachAtPoles(
  { space }: StaggeredSpace,
  number: number,
  visit: (at: (row: number, opposite: boolean) => number, side: number, rows: number) => void,
): void {
  const { layout, offset, cartesian } = space.grid.patches[number];
  if (!space.grid.spec.poles || cartesian) return;
  const [round, rows, layers] = layout.cells;
  for (const side of [0, 1]) {
    forEachPoint(layout, { first: [0, 0, -1], last: [round - 1, 0, layers] }, (_, i, __, k) =>
      visit(
        (row, opposite) => offset + localIndex(layout, opposite ? (i + round / 2) % round : i, row, k),
        side,
        rows,
      ),
    );
  }
}

/**
 * The ghosts of a cell-centred field on one patch, to be filled in order: beyond boundaries, poles and periodic faces.
 * Beyond a boundary the field is mirrored, or continued in a straight line.
 */
export function cellGhosts(
  cells: StaggeredSpace,
  number: number,
  rule: 'mirror' | 'straight',
): Combination[] {
  const patch = cells.space.grid.patches[number];
  const { layout, faces, offset } = patch;
  const rows: Combination[] = [];
  let box: IndexBox = cellBox(patch);
  for (let axis = layout.dimension - 1; axis >= 0; axis--) {
    const [line, count] = [cells.frames[number].lines[axis], layout.cells[axis]];
    for (const [side, ghost] of [-1, count].entries()) {
      const { kind } = faces[2 * axis + side];
      const inward = 1 - 2 * side;
      const [outer, first, second] = [0, 1, 2].map((depth) => line.at(2 * (ghost + inward * depth) + 1));
      const excess = (outer - first) / (first - second);
      const depths = kind === 'periodic' ? [count] : rule === 'mirror' ? [1] : [1, 2];
      const weights = depths.length === 1 ? [1] : [1 + excess, -excess];
      if (kind === 'overlap') continue;
      forEachPoint(layout, slab(box, axis, ghost), (cell) => {
        const target = offset + cell;
        rows.push({
          target,
          indices: depths.map((depth) => target + inward * depth * layout.strides[axis]),
          weights,
        });
      });
    }
    if (axis === 1) {
      forEachAtPoles(cells, number, (at, side, last) =>
        rows.push({
          target: at(side ? last : -1, false),
          indices: [at(side ? last - 1 : 0, true)],
          weights: [1],
        }),
      );
    }
    box = slab(box, axis, -1, count);
  }
  return rows;
}
