import type { Exchange, OversetGrid } from '../overset-grid.ts';

type Values = Uint8Array | Int32Array | Float64Array;

function haveSameBytes(one: Values, other: Values): boolean {
  const bytes = ({ buffer, byteOffset, byteLength }: Values): Buffer =>
    Buffer.from(buffer, byteOffset, byteLength);
  return one.length === other.length && bytes(one).equals(bytes(other));
}

function areAlike(one: Exchange, other: Exchange): boolean {
  return (
    one.receiver === other.receiver &&
    one.donor === other.donor &&
    (['coordinates', 'points', 'corners', 'widths'] as const).every((key) =>
      haveSameBytes(one[key], other[key]),
    )
  );
}

/** Puts the masks, still patches and exchanges of an earlier grid in the place of equal ones in a new grid. */
export function withUnchangedParts(grid: OversetGrid, earlier: OversetGrid): OversetGrid {
  const patches = grid.patches.map((patch, n) => {
    if (!haveSameBytes(patch.mask, earlier.patches[n].mask)) return patch;
    patch.mask = earlier.patches[n].mask;
    return patch.pose || earlier.patches[n].pose ? patch : earlier.patches[n];
  });
  const exchanges = grid.exchanges.map(
    (exchange) => earlier.exchanges.find((old) => areAlike(old, exchange)) ?? exchange,
  );
  const isSameList = patches.every((patch, n) => patch === grid.patches[n]);
  return { ...grid, patches: isSameList ? grid.patches : patches, exchanges };
}
