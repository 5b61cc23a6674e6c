import { cellAt, localIndex } from '../layout.ts';
import { type OversetGrid, PointKind } from '../overset-grid.ts';
import { geometriesOf, WALL_TOLERANCE } from '../patch-geometry.ts';
import { cellMasks } from './cell-masks.ts';

export interface LocatedCell {
  /** Its place in the grid's list. */
  patch: number;
  /** A local index. */
  cell: number;
  /** The index coordinates of the position. */
  s: Float64Array;
}

/** The live cell that holds a position or a periodic copy of it, from the highest patch that has one which `accepts` takes. */
export function liveCellAt(
  grid: OversetGrid,
  x: Float64Array,
  exceptPatch = -1,
  accepts?: (patch: number, cell: number) => boolean,
): LocatedCell | undefined {
  const [geometries, masks] = [geometriesOf(grid.patches), cellMasks(grid)];
  const s = new Float64Array(3);
  for (let patch = geometries.length - 1; patch >= 0; patch--) {
    if (patch === exceptPatch || !geometries[patch].locate(s, x, WALL_TOLERANCE)) continue;
    const { layout } = grid.patches[patch];
    const index = (axis: number): number => cellAt(s[axis], layout.cells[axis]);
    const cell = localIndex(layout, index(0), index(1), index(2));
    if (masks[patch][cell] === PointKind.discretization && (accepts?.(patch, cell) ?? true))
      return { patch, cell, s };
  }
  return undefined;
}
