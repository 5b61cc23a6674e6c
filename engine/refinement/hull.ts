import { localIndex, wrapIndex } from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import { isUsed } from '../grid/patch.ts';
import { indexSpaceOf } from './index-space.ts';
import { RunList } from './run-list.ts';
import { RunSet } from './run-set.ts';

/** The part of a component grid that its levels may use, in its own cells. Periodic images are included. */
export interface Hull {
  /** The cells whose corners are all in use. */
  whole: RunSet;
  /** The others, and those beyond a face at which other grids take over. */
  holes: RunSet;
}

export function hullOf(patch: Patch): Hull {
  const { layout, mask, faces } = patch;
  const { dimension, cells, periods } = indexSpaceOf(patch);
  const corners = layout.strides
    .slice(0, dimension)
    .reduce((offsets, stride) => offsets.concat(offsets.map((offset) => offset + stride)), [0]);
  const beyond = (face: number): number =>
    face >= 2 * dimension || faces[face].kind === 'boundary' ? 0 : layout.ghosts + 1;
  const last = (axis: number): number => Math.max(0, cells[axis] - 1) + beyond(2 * axis + 1);
  const real = (index: number, axis: number): number => {
    if (periods[axis]) return wrapIndex(index, periods[axis]);
    return index < Math.max(1, cells[axis]) ? index : -1;
  };
  const inUse = new Uint8Array(cells[0]);
  const cellsInUse = (row: number): Uint8Array => {
    inUse.fill(1);
    for (const corner of corners)
      for (let i = 0; i < inUse.length; i++) if (!isUsed(mask[row + corner + i])) inUse[i] = 0;
    return inUse;
  };
  const [whole, holes] = [new RunList(), new RunList()];
  for (let k = -beyond(4); k <= last(2); k++) {
    for (let j = -beyond(2); j <= last(1); j++) {
      const isInside = real(j, 1) >= 0 && real(k, 2) >= 0;
      const row = localIndex(layout, 0, real(j, 1), real(k, 2));
      const columns = isInside ? cellsInUse(row) : undefined;
      const isWhole = (i: number): boolean => real(i, 0) >= 0 && columns?.[real(i, 0)] === 1;
      for (let i = -beyond(0); i <= last(0); ) {
        const [first, kind] = [i, isWhole(i)];
        while (i <= last(0) && isWhole(i) === kind) i++;
        (kind ? whole : holes).add(first, i - 1, j, k);
      }
    }
  }
  return { whole: new RunSet(dimension, whole), holes: new RunSet(dimension, holes) };
}
