/** A table of points, with the first index fastest. It has as many coordinates as the space that it lies in. */
export interface PointTable {
  counts: number[];
  coordinates: Float64Array[];
}

/** A coordinate that varies by less than this share of the block's size is constant. */
const FLAT = 1e-7;

/** The points from `first` to `last` inclusive, counted from 0 along i, j and k. */
export function cropBlock(block: PointTable, first: number[], last: number[]): PointTable {
  const counts = last.map((end, m) => end - first[m] + 1);
  const [ni, nj] = block.counts;
  const coordinates = block.coordinates.map((values) => {
    const part = new Float64Array(counts[0] * counts[1] * counts[2]);
    for (let row = 0; row < counts[1] * counts[2]; row++) {
      const start =
        first[0] + ni * (first[1] + (row % counts[1]) + nj * (first[2] + Math.floor(row / counts[1])));
      part.set(values.subarray(start, start + counts[0]), row * counts[0]);
    }
    return part;
  });
  return { counts, coordinates };
}

function spanOf(values: Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return most - least;
}

/**
 * The 2D grid that a block holds if it has one or two planes along some index, square to a coordinate axis.
 * `axes` are the two of i, j and k that remain.
 */
export function flattenBlock(table: PointTable): (PointTable & { axes: number[] }) | undefined {
  for (const thin of [2, 1, 0].filter((m) => table.counts[m] <= 2)) {
    const last = table.counts.map((count, m) => (m === thin ? 0 : count - 1));
    const { coordinates } = cropBlock(table, [0, 0, 0], last);
    const spans = coordinates.map(spanOf);
    const normal =
      coordinates.length === 2 ? 2 : spans.findLastIndex((span) => span <= FLAT * Math.max(...spans));
    if (normal < 0) continue;
    const axes = [0, 1, 2].filter((m) => m !== thin);
    return { axes, counts: axes.map((m) => table.counts[m]), coordinates: coordinates.toSpliced(normal, 1) };
  }
  return undefined;
}
