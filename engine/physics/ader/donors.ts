import { liveCellAt } from '../../grid/cells/locate-cell.ts';
import { indexAlong } from '../../grid/layout.ts';
import { geometriesOf } from '../../grid/patch-geometry.ts';
import type { Block } from './block.ts';
import type { CellAddress, Mesh } from './mesh.ts';

/** A cell of another patch, and the periodic shift that takes positions near to it. */
export interface Donor extends CellAddress {
  shift: readonly number[];
}

/** The live cell of another patch that holds a point, which is given in the frame of `cell`. */
export function findDonor(mesh: Mesh, cell: CellAddress, point: number[]): Donor | undefined {
  const { grid } = mesh.space;
  const [x, y] = cell.block.now.toLaboratory(point[0], point[1]);
  const addressOf = (patch: number, local: number): [Block, number, number] => {
    const block = mesh.blocks[patch];
    return [block, indexAlong(block.layout, local, 0), indexAlong(block.layout, local, 1)];
  };
  const position = Float64Array.of(x, y, 0);
  // Where three grids meet, the highest may hold the point only at its very edge.
  const found =
    liveCellAt(grid, position, cell.block.number, (patch, local) =>
      mesh.isSurrounded(...addressOf(patch, local)),
    ) ?? liveCellAt(grid, position, cell.block.number);
  if (!found) return undefined;
  const [block, i, j] = addressOf(found.patch, found.cell);
  const [cx, cy] = block.now.toLaboratory(block.centre(i, j, 0), block.centre(i, j, 1));
  const miss = (shift: readonly number[]): number => (x + shift[0] - cx) ** 2 + (y + shift[1] - cy) ** 2;
  const shift = geometriesOf(grid.patches)[found.patch].shifts.reduce((best, other) =>
    miss(other) < miss(best) ? other : best,
  );
  return { block, i, j, shift };
}

/** Walks from a cell to the live one whose centre is nearest to a point in their frame. */
export function nearestCell(mesh: Mesh, { block, i, j }: CellAddress, x: number, y: number): CellAddress {
  const distanceOf = (m: number, n: number): number =>
    (block.centre(m, n, 0) - x) ** 2 + (block.centre(m, n, 1) - y) ** 2;
  const nearest = { block, i, j };
  let least = distanceOf(i, j);
  for (let moved = true; moved; ) {
    const { i: fromI, j: fromJ } = nearest;
    moved = false;
    for (let n = fromJ - 1; n <= fromJ + 1; n++) {
      for (let m = fromI - 1; m <= fromI + 1; m++) {
        if (!mesh.isLive(block, m, n)) continue;
        const distance = distanceOf(m, n);
        if (distance >= least) continue;
        least = distance;
        nearest.i = m;
        nearest.j = n;
        moved = true;
      }
    }
  }
  return nearest;
}
