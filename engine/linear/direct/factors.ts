import { PADDED_TURNS } from '../../kernel/program.ts';
import type { Workspace } from '../workspace.ts';
import { type Analysis, type Front, storedEntries } from './analysis.ts';
import { divideTree } from './schedule.ts';

/** The numbers that describe each front to a kernel. The last two are where its border and its entries start. */
export const HEADER = ['first', 'pivots', 'border', 'borderStart', 'start'] as const;

/** The kernels take several rows and columns at a time, and so read up to this many past the last. */
export const OVERREACH = PADDED_TURNS;

/** Factors decay fast away from a strong diagonal. Products of such entries would be slow subnormals. */
const SUBNORMAL_RISK = 1e-60;
/** A front leaves out an unknown of its border to which all its couplings are this far below round-off. */
const NEGLIGIBLE = 1e-20;

/** The fronts as one of the two substitutions reads them. */
export interface Pass {
  headers: Int32Array;
  borders: Int32Array;
}

/** The eliminated fronts of a matrix. Each substitution reads its entries in rising order. */
export class Factors {
  readonly entries: Float64Array;
  readonly forward: Pass;
  readonly backward: Pass;
  /** The first header of each branch and of the trunk, and one past the last. */
  readonly partStarts: Int32Array;
  /** A branch works on its own copies of the trunk's unknowns, which follow the real ones. These are their originals. */
  readonly originals: Int32Array;
  readonly widest: number;
  readonly #fronts: Front[];
  /** Every front's whole border, with the copies in it. */
  readonly #borders: Int32Array;
  readonly #borderStarts: Int32Array;
  readonly #positions: Int32Array;
  readonly #kept: Int32Array;
  readonly #total: number;
  #forwardEnd = 0;
  #backwardStart = 0;

  constructor(workspace: Workspace, { order, fronts }: Analysis) {
    const parts = divideTree(fronts);
    const sum = (count: (pivots: number, border: number) => number): number =>
      fronts.reduce((total, { pivots, border }) => total + count(pivots, border.length), 0);
    this.#fronts = fronts;
    this.#total = sum(storedEntries);
    this.widest = fronts.reduce((most, { pivots, border }) => Math.max(most, pivots + border.length), 0);
    this.entries = workspace.reals(this.#total + OVERREACH * (this.widest + 1));
    this.#borders = new Int32Array(sum((_, border) => border));
    [this.forward, this.backward] = [0, 1].map(() => ({
      headers: workspace.indices(fronts.length * HEADER.length),
      borders: workspace.indices(this.#borders.length),
    }));
    this.partStarts = workspace.indices(parts.length + 1);
    this.#positions = new Int32Array(fronts.length);
    this.#borderStarts = new Int32Array(fronts.length);
    this.#kept = new Int32Array(this.widest);
    this.originals = workspace.indices(this.#layOut(parts, order.length));
  }

  /** The numbers that a solve reads. */
  get count(): number {
    return this.#forwardEnd + this.#total - this.#backwardStart;
  }

  /**
   * Takes the results of `DenseFront.eliminate`, for each front in turn: the lower left block by columns, and the
   * upper part by rows.
   */
  store(id: number, dense: Float64Array): void {
    if (id === 0) [this.#forwardEnd, this.#backwardStart] = [0, this.#total];
    const { entries } = this;
    const kept = this.#kept;
    const { pivots, border } = this.#fronts[id];
    const width = pivots + border.length;
    let entry = this.#forwardEnd;
    const rows = this.#choose(id, dense, width, 1);
    this.#describe(this.forward, id, rows, entry);
    for (let pivot = 0; pivot < pivots; pivot++) {
      for (let n = 0; n < rows; n++) entries[entry++] = flushed(dense[kept[n] * width + pivot]);
    }
    this.#forwardEnd = entry;

    const columns = this.#choose(id, dense, 1, width);
    this.#backwardStart -= pivots * (pivots + columns);
    entry = this.#backwardStart;
    this.#describe(this.backward, id, columns, entry);
    for (let pivot = 0; pivot < pivots; pivot++) {
      for (let n = 0; n < pivots; n++) entries[entry++] = flushed(dense[pivot * width + n]);
      for (let n = 0; n < columns; n++) entries[entry++] = flushed(-dense[pivot * width + kept[n]]);
    }
  }

  /** Lists the rows or columns of the border that matter, and returns how many they are. */
  #choose(id: number, dense: Float64Array, borderStride: number, pivotStride: number): number {
    const { pivots, border } = this.#fronts[id];
    let count = 0;
    for (let n = pivots; n < pivots + border.length; n++) {
      let pivot = 0;
      while (pivot < pivots && Math.abs(dense[n * borderStride + pivot * pivotStride]) < NEGLIGIBLE) pivot++;
      if (pivot < pivots) this.#kept[count++] = n;
    }
    return count;
  }

  #describe({ headers, borders }: Pass, id: number, count: number, start: number): void {
    const { first, pivots } = this.#fronts[id];
    const borderStart = this.#borderStarts[id];
    headers.set([first, pivots, count, borderStart, start], this.#positions[id] * HEADER.length);
    for (let n = 0; n < count; n++)
      borders[borderStart + n] = this.#borders[borderStart + this.#kept[n] - pivots];
  }

  /** Orders the fronts part by part, and returns the originals of the copies that the branches need. */
  #layOut(parts: number[][], size: number): number[] {
    const fronts = this.#fronts;
    const inTrunk = new Uint8Array(size);
    for (const id of parts[parts.length - 1])
      inTrunk.fill(1, fronts[id].first, fronts[id].first + fronts[id].pivots);
    const originals: number[] = [];
    let [position, filled] = [0, 0];
    for (const [part, ids] of parts.entries()) {
      const copies = new Map<number, number>();
      const copyOf = (turn: number): number => {
        if (!copies.has(turn)) copies.set(turn, size + originals.push(turn) - 1);
        return copies.get(turn) as number;
      };
      const isBranch = part < parts.length - 1;
      for (const id of ids) {
        this.#positions[id] = position++;
        this.#borderStarts[id] = filled;
        for (const turn of fronts[id].border)
          this.#borders[filled++] = isBranch && inTrunk[turn] ? copyOf(turn) : turn;
      }
      this.partStarts[part + 1] = position;
    }
    return originals;
  }
}

function flushed(entry: number): number {
  return Math.abs(entry) < SUBNORMAL_RISK ? 0 : entry;
}
