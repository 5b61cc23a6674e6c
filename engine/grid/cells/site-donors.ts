import { formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { wrapIndex } from '../layout.ts';
import { type OversetGrid, type Patch, PointKind } from '../overset-grid.ts';
import { geometriesOf } from '../patch-geometry.ts';
import { cellMasks } from './cell-masks.ts';
import type { Frame } from './frame.ts';
import { centreStencils, type DonorFinder, type SiteDonor } from './site-exchanges.ts';

/** A stencil may be moved by a line along each axis, so long as the site is within this many cells of its middle. */
const REACH = 1.5;
const MOVES = [0, -1, 1];

/** Looks for donors that are all solved for, in the highest other patch that has them. It serves any layout of patches. */
export function searchedDonors(grid: OversetGrid, frames: Frame[]): DonorFinder {
  const { patches, dimension } = grid;
  const [masks, geometries] = [cellMasks(grid), geometriesOf(patches)];
  const copy = new Float64Array(3);
  return (donor, receiver, x, centring) => {
    for (donor.patch = patches.length - 1; donor.patch >= 0; donor.patch--) {
      for (const shift of donor.patch === receiver ? [] : geometries[donor.patch].shifts) {
        for (let a = 0; a < 3; a++) copy[a] = x[a] + shift[a];
        frames[donor.patch].locate(donor.s, donor.directions, copy);
        centreStencils(donor, dimension, centring);
        const axes = centring === 'faces' ? [0, 1, 2].slice(0, dimension) : [-1];
        if (axes.every((axis) => settleStencil(donor, patches[donor.patch], masks[donor.patch], axis)))
          return;
      }
    }
    const [position, { name, node }] = [[...x.subarray(0, dimension)], patches[receiver]];
    throw new InputError(
      `At ${formatPosition(position)}, no grid has the nine solved values that ${quote(name)} needs for its rim.`,
      'Widen the grids so that they overlap by more cells there, or use “Incompressible flow”, which needs less.',
      { node, position },
    );
  };
}

/** Moves the stencil of the faces normal to an axis, or of the cells for -1, to the nearest place that serves. */
function settleStencil({ s, middles }: SiteDonor, patch: Patch, mask: Uint8Array, axis: number): boolean {
  const { dimension } = patch.layout;
  const first = 3 * Math.max(0, axis);
  const centred = [...middles.subarray(first, first + dimension)];
  let least = Infinity;
  for (let choice = 0; choice < MOVES.length ** dimension; choice++) {
    const middle = centred.map(
      (index, m) => index + MOVES[Math.floor(choice / MOVES.length ** m) % MOVES.length],
    );
    const offsets = middle.map((index, m) => Math.abs(index + (m === axis ? 0 : 0.5) - s[m]));
    const cost = Math.hypot(...offsets);
    if (!(cost < least) || Math.max(...offsets) > REACH || !isSolved(patch, mask, middle, axis)) continue;
    least = cost;
    middles.set(middle, first);
  }
  return least < Infinity;
}

/** A face counts if the cells on both sides are live. One on a boundary has a cell on one side only. */
function isSolved({ layout, faces }: Patch, mask: Uint8Array, middle: number[], axis: number): boolean {
  const { cells, strides, origin } = layout;
  let block = [origin];
  middle.forEach((centre, m) => {
    let [from, to] = [centre - (m === axis ? 2 : 1), centre + 1];
    if (m === axis && from === -1 && faces[2 * m].kind === 'boundary') from++;
    if (m === axis && to === cells[m] && faces[2 * m + 1].kind === 'boundary') to--;
    const indices = Array.from({ length: to - from + 1 }, (_, n) =>
      faces[2 * m].kind === 'periodic' ? wrapIndex(from + n, cells[m]) : from + n,
    );
    block = block.flatMap((cell) =>
      indices.map((index) => (index >= 0 && index < cells[m] ? cell + index * strides[m] : Number.NaN)),
    );
  });
  return block.every((cell) => mask[cell] === PointKind.discretization);
}
