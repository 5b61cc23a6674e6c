import type { Runtime } from '../../kernel/runtime.ts';
import type { SparseMatrix } from '../sparse-matrix.ts';
import { Workspace } from '../workspace.ts';
import type { Analysis, Front } from './analysis.ts';
import { DenseFront } from './dense-front.ts';
import type { Factors } from './factors.ts';

/** The matrix entries by the front that first meets them: that of the earlier of their row and column. */
function sortEntries(
  { size, rowStarts, columns }: SparseMatrix,
  { turns }: Analysis,
): Record<'starts' | 'entries' | 'rows', Int32Array> {
  const starts = new Int32Array(size + 1);
  const rows = new Int32Array(columns.length);
  for (let row = 0; row < size; row++) {
    for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++) {
      rows[n] = row;
      starts[Math.min(turns[row], turns[columns[n]]) + 1]++;
    }
  }
  for (let turn = 0; turn < size; turn++) starts[turn + 1] += starts[turn];
  const next = starts.slice();
  const entries = new Int32Array(columns.length);
  for (let n = 0; n < columns.length; n++) entries[next[Math.min(turns[rows[n]], turns[columns[n]])]++] = n;
  return { starts, entries, rows };
}

/** Where each front's remainder waits for its parent, on a stack, and the height that the stack reaches. */
function planStack(fronts: Front[]): { offsets: number[]; height: number } {
  const offsets: number[] = [];
  const waiting: number[] = [];
  const isTaken = new Uint8Array(fronts.length);
  let [top, height] = [0, 0];
  for (const [id, { border, children }] of fronts.entries()) {
    for (const child of children) isTaken[child] = 1;
    while (isTaken[waiting[waiting.length - 1]]) top = offsets[waiting.pop() as number];
    offsets.push(top);
    if (border.length > 0) waiting.push(id);
    top += border.length ** 2;
    height = Math.max(height, top);
  }
  return { offsets, height };
}

/** The multifrontal method of Duff and Reid. Returns an unknown that has no pivot, or -1. */
export function factorise(
  runtime: Runtime,
  matrix: SparseMatrix,
  analysis: Analysis,
  factors: Factors,
): number {
  const { fronts, turns, order } = analysis;
  const workspace = new Workspace(runtime);
  const { widest } = factors;
  const dense = DenseFront.within(
    workspace,
    widest,
    fronts.reduce((most, { pivots }) => Math.max(most, pivots), 0),
  );
  const { starts, entries, rows } = sortEntries(matrix, analysis);
  const { offsets, height } = planStack(fronts);
  const stack = workspace.reals(height);
  const [places, childPlaces] = [new Int32Array(matrix.size), new Int32Array(widest)];
  const assemble = ({ first, pivots, border, children }: Front): void => {
    const width = pivots + border.length;
    dense.clear(width);
    for (let n = 0; n < width; n++) places[n < pivots ? first + n : border[n - pivots]] = n;
    for (let n = starts[first]; n < starts[first + pivots]; n++) {
      const entry = entries[n];
      dense.entries[places[turns[rows[entry]]] * width + places[turns[matrix.columns[entry]]]] =
        matrix.values[entry];
    }
    for (const child of children) {
      const shared = fronts[child].border;
      for (let n = 0; n < shared.length; n++) childPlaces[n] = places[shared[n]];
      addRemainder(dense.entries, width, stack, offsets[child], childPlaces, shared.length);
    }
  };
  try {
    for (const [id, front] of fronts.entries()) {
      assemble(front);
      const failed = dense.eliminate(front.pivots);
      if (failed >= 0) return order[front.first + failed];
      factors.store(id, dense.entries);
      copyRemainder(stack, offsets[id], dense.entries, front.pivots, front.pivots + front.border.length);
    }
    return -1;
  } finally {
    workspace.dispose();
  }
}

function addRemainder(
  dense: Float64Array,
  width: number,
  stack: Float64Array,
  offset: number,
  places: Int32Array,
  count: number,
): void {
  let entry = offset;
  for (let row = 0; row < count; row++) {
    const start = places[row] * width;
    for (let n = 0; n < count; n++) dense[start + places[n]] += stack[entry++];
  }
}

function copyRemainder(
  stack: Float64Array,
  offset: number,
  dense: Float64Array,
  pivots: number,
  width: number,
): void {
  let entry = offset;
  for (let row = pivots; row < width; row++) {
    for (let n = pivots; n < width; n++) stack[entry++] = dense[row * width + n];
  }
}
