import type { Exchange, Patch } from '../overset-grid.ts';
import type { Stencil } from '../stencil.ts';
import type { Donor } from './donors.ts';
import type { PatchSelection } from './selection.ts';

/** One exchange for each receiver and donor, in rising order of both, and of the points within it. */
export function listExchanges(patches: Patch[], selections: PatchSelection[]): Exchange[] {
  return selections.flatMap(({ donors }, receiver) => {
    const groups: [number, Stencil][][] = [];
    for (const point of Int32Array.from(donors.keys()).sort()) {
      const donor = donors.get(point) as Donor;
      groups[donor.patch] ??= [];
      groups[donor.patch].push([point, donor]);
    }
    return groups.flatMap((group, donor) => ({ receiver, donor, ...packExchange(patches[donor], group) }));
  });
}

/** The points of one exchange, each with its stencil in the donor. */
export function packExchange(
  { layout }: Patch,
  group: [number, Stencil][],
): Omit<Exchange, 'receiver' | 'donor'> {
  const { dimension, cells } = layout;
  const points = new Int32Array(group.length);
  const widths = new Uint8Array(group.length);
  const coordinates = new Float64Array(dimension * group.length);
  const corners = new Int32Array(dimension * group.length);
  group.forEach(([point, { s, corner, width }], n) => {
    points[n] = point;
    widths[n] = width;
    for (let axis = 0; axis < dimension; axis++) {
      coordinates[dimension * n + axis] = s[axis] / cells[axis];
      corners[dimension * n + axis] = corner[axis];
    }
  });
  return { points, coordinates, corners, widths };
}
