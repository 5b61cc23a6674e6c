// The nearest cells of a much coarser grid, or of one that ends close by, do not make a stable stencil. The missing
// cells of the stencil's own patch then take their place, each as a sum over the other grid's cells round it.

import { nearestCell } from './donors.ts';
import { ownStencil, sharesOf } from './fit.ts';
import { Transfer } from './frames.ts';
import type { Mesh } from './mesh.ts';
import type { Member, OpenFace, Stencil } from './stencil.ts';

/** In widths of the central cell. */
const COARSEST_MEMBER = 1.6;

export function needsStandIns({ members, openFaces }: Stencil): boolean {
  const isCoarse = ({ isForeign, moments: [xx, , yy] }: Member): boolean =>
    isForeign && 12 * Math.max(xx, yy) > COARSEST_MEMBER ** 2;
  const isAtEdge = ({ donor: { block, i, j } }: OpenFace): boolean =>
    !block.holds(i - 1, j - 1) || !block.holds(i + 1, j + 1);
  return members.some(isCoarse) || openFaces.some(isAtEdge);
}

export function takeStandIns(mesh: Mesh, stencil: Stencil): Stencil {
  const { block, i, j } = stencil.cell;
  const own = stencil.members.filter(({ isForeign }) => !isForeign);
  stencil.members.splice(0, Infinity, ...own);
  for (const { axis, side, donor } of stencil.openFaces) {
    const there = new Transfer(block.now, donor.block.now, donor.shift, 1);
    for (const along of [0, -1, 1]) {
      const [di, dj] = axis === 0 ? [2 * side - 1, along] : [along, 2 * side - 1];
      const cell = { block, i: i + di, j: j + dj };
      const isOutside = !block.reaches(1 - axis, axis === 0 ? cell.j : cell.i);
      if (isOutside || mesh.hasValue(block, cell.i, cell.j)) continue;
      const [x, y] = [block.centre(cell.i, cell.j, 0), block.centre(cell.i, cell.j, 1)];
      const isLive = (m: number, n: number): boolean => mesh.isLive(donor.block, m, n);
      const nearest = nearestCell(mesh, donor, there.x(x, y), there.y(x, y));
      const isWhole = mesh.isSurrounded(donor.block, nearest.i, nearest.j);
      const source = ownStencil(mesh, isWhole ? nearest : donor, isLive);
      const target = source.describe(cell, there);
      const means = sharesOf(source, target);
      for (const member of [target, ...source.members]) member.moments = [0, 0, 0];
      const points = sharesOf(source, target);
      if (!means || !points) continue;
      const sum = { indices: source.members.map(({ index }) => index), means, points };
      stencil.include({ ...stencil.describe(cell), isGhost: false, sum });
    }
  }
  return stencil;
}

/** Turns weights on members into weights on live cells, which hold means or values at their centres. */
export function onCells(
  members: Member[],
  weights: number[],
  data: 'means' | 'points',
): { indices: number[]; weights: number[] } {
  if (!members.some(({ sum }) => sum)) return { indices: members.map(({ index }) => index), weights };
  const totals = new Map<number, number>();
  for (const [n, { index, sum }] of members.entries())
    for (const [m, cell] of (sum?.indices ?? [index]).entries())
      totals.set(cell, (totals.get(cell) ?? 0) + weights[n] * (sum?.[data][m] ?? 1));
  return { indices: [...totals.keys()], weights: [...totals.values()] };
}
