import { PADDED_TURNS } from '../../kernel/program.ts';
import type { Workspace } from '../workspace.ts';
import { type Analysis, storedEntries } from './analysis.ts';
import { divideTree } from './schedule.ts';

/** The numbers that describe each front to the kernels. The last three are where its data start. */
export const HEADER = ['first', 'pivots', 'border', 'borderStart', 'forward', 'backward'] as const;

/** The kernels take several rows and columns at a time, and so read up to this many past the last. */
export const OVERREACH = PADDED_TURNS;

/** Factors decay fast away from a strong diagonal. Products of such entries would be slow subnormals. */
const NEGLIGIBLE = 1e-60;

/** The eliminated fronts of a matrix, laid out in the order in which a solve reads them. */
export class Factors {
  readonly entries: Float64Array;
  readonly headers: Int32Array;
  readonly borders: Int32Array;
  /** The first header of each branch and of the trunk, and one past the last. */
  readonly partStarts: Int32Array;
  /** A branch works on its own copies of the trunk's unknowns, which follow the real ones. These are their originals. */
  readonly originals: Int32Array;
  readonly widest: number;
  readonly #positions: Int32Array;

  constructor(workspace: Workspace, { order, fronts }: Analysis) {
    const parts = divideTree(fronts);
    const sum = (count: (pivots: number, border: number) => number): number =>
      fronts.reduce((total, { pivots, border }) => total + count(pivots, border.length), 0);
    const total = sum(storedEntries);
    this.widest = fronts.reduce((most, { pivots, border }) => Math.max(most, pivots + border.length), 0);
    this.entries = workspace.reals(total + OVERREACH * (this.widest + 1));
    this.headers = workspace.indices(fronts.length * HEADER.length);
    this.borders = workspace.indices(sum((_, border) => border));
    this.partStarts = workspace.indices(parts.length + 1);
    this.#positions = new Int32Array(fronts.length);
    const inTrunk = new Uint8Array(order.length);
    for (const id of parts[parts.length - 1])
      inTrunk.fill(1, fronts[id].first, fronts[id].first + fronts[id].pivots);
    const originals: number[] = [];
    let [position, borderStart, forward, backward] = [0, 0, 0, total];
    for (const [part, ids] of parts.entries()) {
      const copies = new Map<number, number>();
      const copyOf = (turn: number): number => {
        if (!copies.has(turn)) copies.set(turn, order.length + originals.push(turn) - 1);
        return copies.get(turn) as number;
      };
      const isBranch = part < parts.length - 1;
      for (const id of ids) {
        const { first, pivots, border } = fronts[id];
        backward -= pivots * (pivots + border.length);
        this.headers.set(
          [first, pivots, border.length, borderStart, forward, backward],
          position * HEADER.length,
        );
        this.#positions[id] = position++;
        forward += pivots * border.length;
        for (const turn of border)
          this.borders[borderStart++] = isBranch && inTrunk[turn] ? copyOf(turn) : turn;
      }
      this.partStarts[part + 1] = position;
    }
    this.originals = workspace.indices(originals);
  }

  /** Takes the result of `DenseFront.eliminate`: its lower left block by columns, and its upper part by rows. */
  store(id: number, dense: Float64Array): void {
    const { entries, headers } = this;
    const header = this.#positions[id] * HEADER.length;
    const pivots = headers[header + 1];
    const width = pivots + headers[header + 2];
    let forward = headers[header + 4];
    let backward = headers[header + 5];
    for (let pivot = 0; pivot < pivots; pivot++) {
      for (let n = 0; n < pivots; n++) entries[backward++] = flushed(dense[pivot * width + n]);
      for (let n = pivots; n < width; n++) {
        entries[backward++] = flushed(-dense[pivot * width + n]);
        entries[forward++] = flushed(dense[n * width + pivot]);
      }
    }
  }
}

function flushed(entry: number): number {
  return Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
}
