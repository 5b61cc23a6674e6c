// The paper's (50) to (53) with k = 1 and v = i w: p' = u'' - u - 2 cos x, p = w'' - w + 2 sin x and w = u'.
// The solution is u = -cos x and p = 0. On each grid the unknowns are u on the faces, and then the two ghosts of w.

import { sequence } from '../../../engine/arrays.ts';
import { lagrangeWeight } from '../../../engine/grid/stencil.ts';
import { DenseLu } from '../../../engine/linear/dense.ts';
import { below, convergenceRate, type VerificationCase, withinPercent } from '../case.ts';
import { largest } from '../numbers.ts';
import { PAPER } from './paper.ts';

interface Segment {
  start: number;
  spacing: number;
  cells: number;
  /** The place of its first unknown. */
  first: number;
}

/** Unknowns with their weights. That of -1 is a constant term. */
type Terms = [number, number][];

const CELLS = [36, 72, 144, 288];
const SECOND_START = (4 * Math.PI) / 5;
const scaled = (factor: number, terms: Terms): Terms =>
  terms.map(([place, weight]) => [place, factor * weight]);
const u = ({ first }: Segment, face: number): Terms => [[first + face, 1]];

function w(grid: Segment, cell: number): Terms {
  if (cell < 0 || cell === grid.cells) return [[grid.first + grid.cells + (cell < 0 ? 1 : 2), 1]];
  return scaled(1 / grid.spacing, [...u(grid, cell + 1), ...scaled(-1, u(grid, cell))]);
}

/** f'' - f. */
function helmholtz(grid: Segment, f: typeof u, n: number): Terms {
  return [
    ...scaled(grid.spacing ** -2, [...f(grid, n - 1), ...f(grid, n + 1)]),
    ...scaled(-1 - 2 / grid.spacing ** 2, f(grid, n)),
  ];
}

function momentum(grid: Segment, face: number): Terms {
  const at = (index: number): number => grid.start + index * grid.spacing;
  const p = (cell: number): Terms => [...helmholtz(grid, w, cell), [-1, 2 * Math.sin(at(cell + 0.5))]];
  return [
    ...scaled(1 / grid.spacing, [...p(face - 1), ...scaled(-1, p(face))]),
    ...helmholtz(grid, u, face),
    [-1, -2 * Math.cos(at(face))],
  ];
}

/** The rows for u and w at the end of a grid that lies in the other. Undefined if a donor would not be solved for. */
function interpolation(own: Segment, side: 0 | 1, donor: Segment, width: number): Terms[] | undefined {
  const face = side * own.cells;
  const rows = [u, w].map((f, shift): Terms | undefined => {
    const index = shift === 0 ? face : face + side - 1;
    const s = (own.start + (index + shift / 2) * own.spacing - donor.start) / donor.spacing - shift / 2;
    const corner = Math.round(s) - (width - 1) / 2;
    if (corner < 1 - shift || corner + width > donor.cells) return undefined;
    return [
      ...scaled(-1, f(own, index)),
      ...sequence(width).flatMap((n) => scaled(lagrangeWeight(s - corner, n, width), f(donor, corner + n))),
    ];
  });
  return rows[0] && rows[1] && [rows[0], rows[1]];
}

/** The greatest error of u. With the minimum overlap, the first grid has the fewest cells that explicit donors allow. */
function errorOf(cells: number, overlap: 'fixed' | 'minimum', width: number): number {
  const spacing = (2 * Math.PI - SECOND_START) / cells;
  const second: Segment = { start: SECOND_START, spacing, cells, first: 0 };
  const first: Segment = {
    start: 0,
    spacing: 0.75 * spacing,
    cells: overlap === 'fixed' ? cells / 0.75 : 1,
    first: cells + 3,
  };
  const joints = (): (Terms[] | undefined)[] => [
    interpolation(first, 1, second, width),
    interpolation(second, 0, first, width),
  ];
  while (joints().includes(undefined)) first.cells++;
  const rows: Terms[] = [
    ...[first, second].flatMap((grid) => sequence(grid.cells - 1).map((n) => momentum(grid, n + 1))),
    ...joints().flatMap((pair) => pair ?? []),
    [...u(first, 0), [-1, 1]],
    [...u(second, cells), [-1, 1]],
    [...w(first, -1), ...w(first, 0)],
    [...w(second, cells - 1), ...w(second, cells)],
  ];
  const [matrix, x] = [new Float64Array(rows.length ** 2), new Float64Array(rows.length)];
  for (const [row, terms] of rows.entries()) {
    for (const [place, weight] of terms) {
      if (place < 0) x[row] -= weight;
      else matrix[row * rows.length + place] += weight;
    }
  }
  new DenseLu(matrix).solve(x);
  const errors = [first, second].flatMap((grid) =>
    sequence(grid.cells + 1).map((face) => x[grid.first + face] + Math.cos(grid.start + face * grid.spacing)),
  );
  return largest(errors);
}

export const stokesModel: VerificationCase = {
  name: '1-stokes-model',
  tier: 'quick',
  source: `${PAPER}, equations (50) to (53); figures from an independent program`,
  run: async () => [
    ...[7.57e-4, 1.89e-4, 4.71e-5, 1.18e-5].map((reference, n) => ({
      name: `fixed-overlap-${CELLS[n]}`,
      measured: errorOf(CELLS[n], 'fixed', 3),
      mark: withinPercent(20, reference),
    })),
    ...[3, 5].map((width) => ({
      name: `minimum-overlap-rate-${width}-points`,
      measured: convergenceRate(
        CELLS,
        CELLS.map((cells) => errorOf(cells, 'minimum', width)),
      ),
      mark: below(1),
    })),
  ],
};
