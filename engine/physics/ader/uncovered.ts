import { InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { Field } from '../../field/field.ts';
import { findDonor } from './donors.ts';
import { ownStencil, sharesOf } from './fit.ts';
import { Transfer } from './frames.ts';
import { type CellAddress, type Mesh, positionOf } from './mesh.ts';
import { NEIGHBOURS } from './stencil.ts';

/** Tries the cell that holds its centre in another patch, and then its own neighbours. */
function sumFor(mesh: Mesh, cell: CellAddress): { index: number; share: number }[] {
  const { block, i, j } = cell;
  const donor = findDonor(mesh, cell, [block.centre(i, j, 0), block.centre(i, j, 1)]);
  const neighbours = NEIGHBOURS.map((step) => ({ block, i: i + step.i, j: j + step.j }));
  for (const source of donor ? [donor, ...neighbours] : neighbours) {
    const wasLive = (m: number, n: number): boolean =>
      source.block.holds(m, n) && mesh.wasLive.data[source.block.index(m, n)] === 1;
    if (!wasLive(source.i, source.j)) continue;
    const stencil = ownStencil(mesh, source, wasLive);
    const transfer = source === donor ? new Transfer(block.now, donor.block.now, donor.shift, 1) : undefined;
    const shares = sharesOf(stencil, stencil.describe(cell, transfer));
    if (shares) return stencil.members.map(({ index }, n) => ({ index, share: shares[n] }));
  }
  throw new InputError(
    `In one step, cells of ${quote(block.patch.name)} have come into use too far from any that had values.`,
    'Take shorter steps, or widen the overlap.',
    { node: block.patch.node, position: positionOf(cell) },
  );
}

/** Gives each uncovered cell its mean of a quadratic that is fitted to cells which were live before the move. */
export function fillUncovered(mesh: Mesh, means: Field[]): void {
  for (const cell of mesh.uncovered) {
    const terms = sumFor(mesh, cell);
    for (const { data } of means)
      data[cell.block.index(cell.i, cell.j)] = terms.reduce(
        (sum, { index, share }) => sum + share * data[index],
        0,
      );
  }
}
