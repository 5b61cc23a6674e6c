import { type IndexBox, wrapIndex } from '../grid/layout.ts';

import { RUN_FIELDS, RunList } from './run-list.ts';

export type RunVisit = (first: number, last: number, j: number, k: number) => void;

/** Operations gather their runs here. None calls another while it does. */
const scratch = new RunList();

/**
 * A set of points or cells of an index space, as runs along the first axis. Work on it costs by the run and not
 * by the point. Its members are numbered in order, i fastest, which is how a refinement level packs its values.
 */
export class RunSet {
  readonly dimension: number;
  /** In order, and never touching. */
  readonly runs: Int32Array;
  readonly size: number;
  /** The number of each run's first member. */
  readonly #places: Int32Array;
  /** The first run of each row within the bounds of j and k. */
  readonly #rowStarts: Int32Array;
  readonly #lowJ: number;
  readonly #lowK: number;
  readonly #countJ: number;
  readonly #countK: number;

  constructor(dimension: number, { runs: given, length }: RunList = new RunList()) {
    let [lowJ, highJ, lowK, highK] = length === 0 ? [0, -1, 0, -1] : [given[2], given[2], given[3], given[3]];
    for (let n = 0; n < length; n += RUN_FIELDS) {
      lowJ = Math.min(lowJ, given[n + 2]);
      highJ = Math.max(highJ, given[n + 2]);
      lowK = Math.min(lowK, given[n + 3]);
      highK = Math.max(highK, given[n + 3]);
    }
    this.dimension = dimension;
    this.#lowJ = lowJ;
    this.#lowK = lowK;
    this.#countJ = highJ - lowJ + 1;
    this.#countK = highK - lowK + 1;
    this.#rowStarts = new Int32Array(this.#countJ * this.#countK + 1);
    this.runs = isInOrder(given, length) ? this.#indexed(given, length) : this.#merged(given, length);
    this.#places = new Int32Array(this.runs.length / RUN_FIELDS);
    let size = 0;
    for (let run = 0; run < this.#places.length; run++) {
      this.#places[run] = size;
      size += this.runs[run * RUN_FIELDS + 1] - this.runs[run * RUN_FIELDS] + 1;
    }
    this.size = size;
  }

  static ofBoxes(dimension: number, boxes: IndexBox[]): RunSet {
    const list = new RunList();
    for (const box of boxes) list.addBox(box);
    return new RunSet(dimension, list);
  }

  forEachRun(visit: RunVisit): void {
    const { runs } = this;
    for (let n = 0; n < runs.length; n += RUN_FIELDS) visit(runs[n], runs[n + 1], runs[n + 2], runs[n + 3]);
  }

  /** The number of a member, or -1. */
  find(i: number, j: number, k: number): number {
    const run = this.#runMeeting(i, i, j, k);
    return run < 0 ? -1 : this.#places[run] + i - this.runs[run * RUN_FIELDS];
  }

  /** The number that `first` would have in the first run that meets the given one, or else `fallback`. */
  findAlong(first: number, last: number, j: number, k: number, fallback: number): number {
    const run = this.#runMeeting(first, last, j, k);
    return run < 0 ? fallback : this.#places[run] + first - this.runs[run * RUN_FIELDS];
  }

  /** The indices of the member with this number. */
  member(place: number): [number, number, number] {
    let run = 0;
    for (let end = this.#places.length; end - run > 1; ) {
      const middle = (run + end) >> 1;
      if (this.#places[middle] <= place) run = middle;
      else end = middle;
    }
    const [first, , j, k] = this.runs.subarray(run * RUN_FIELDS);
    return [first + place - this.#places[run], j, k];
  }

  /** Each index n becomes those from `scale` n - `below` to `scale` n + `above`, on every axis. */
  spread(scale: number, below: number, above: number): RunSet {
    const inPlane = this.#spreadAlong(1, scale, below, above);
    return this.dimension === 2 ? inPlane : inPlane.#spreadAlong(2, scale, below, above);
  }

  grown(lines: number): RunSet {
    return lines === 0 ? this : this.spread(1, lines, lines);
  }

  /** The cells, `ratio` times as wide, that hold these. */
  coarsened(ratio: number): RunSet {
    const coarse = (index: number): number => Math.floor(index / ratio);
    return this.#mapped((list, first, last, j, k) =>
      list.add(coarse(first), coarse(last), coarse(j), coarse(k)),
    );
  }

  /** Brought into the first period of each axis that has one. The others have a period of zero. */
  wrapped([alongI, alongJ, alongK]: readonly number[]): RunSet {
    if (!alongI && !alongJ && !alongK) return this;
    return this.#mapped((list, first, last, j, k) => {
      const row = alongJ ? wrapIndex(j, alongJ) : j;
      const plane = alongK ? wrapIndex(k, alongK) : k;
      if (!alongI) return list.add(first, last, row, plane);
      for (let start = alongI * Math.floor(first / alongI); start <= last; start += alongI)
        list.add(Math.max(first - start, 0), Math.min(last - start, alongI - 1), row, plane);
    });
  }

  within({ first: low, last: high }: IndexBox): RunSet {
    return this.#mapped((list, first, last, j, k) => {
      if (j >= low[1] && j <= high[1] && k >= low[2] && k <= high[2])
        list.add(Math.max(first, low[0]), Math.min(last, high[0]), j, k);
    });
  }

  union(other: RunSet): RunSet {
    if (other === this || other.size === 0) return this;
    const list = scratch.cleared();
    for (const set of [this, other]) set.forEachRun((first, last, j, k) => list.add(first, last, j, k));
    return new RunSet(this.dimension, list);
  }

  intersection(other: RunSet): RunSet {
    const { runs } = other;
    return this.#mapped((list, first, last, j, k) => {
      const row = other.#row(j, k);
      if (row < 0) return;
      for (let run = other.#rowStarts[row]; run < other.#rowStarts[row + 1]; run++)
        list.add(Math.max(first, runs[run * RUN_FIELDS]), Math.min(last, runs[run * RUN_FIELDS + 1]), j, k);
    });
  }

  without(other: RunSet): RunSet {
    if (other.size === 0) return this;
    const { runs } = other;
    return this.#mapped((list, first, last, j, k) => {
      const row = other.#row(j, k);
      let next = first;
      for (let run = other.#rowStarts[row]; row >= 0 && run < other.#rowStarts[row + 1]; run++) {
        list.add(next, Math.min(last, runs[run * RUN_FIELDS] - 1), j, k);
        next = Math.max(next, runs[run * RUN_FIELDS + 1] + 1);
      }
      list.add(next, last, j, k);
    });
  }

  /** Each new row gathers the rows that reach it, so the result needs no sorting. The pass along j does i too. */
  #spreadAlong(axis: 1 | 2, scale: number, below: number, above: number): RunSet {
    if (this.size === 0) return this;
    const list = scratch.cleared();
    const { runs } = this;
    const starts = this.#rowStarts;
    const [low, count] = axis === 1 ? [this.#lowJ, this.#countJ] : [this.#lowK, this.#countK];
    const reach = [scale * low - below, scale * (low + count - 1) + above];
    const [firstJ, lastJ] = axis === 1 ? reach : [this.#lowJ, this.#lowJ + this.#countJ - 1];
    const [firstK, lastK] = axis === 2 ? reach : [this.#lowK, this.#lowK + this.#countK - 1];
    const [stretch, before, after] = axis === 1 ? [scale, below, above] : [1, 0, 0];
    for (let k = firstK; k <= lastK; k++) {
      for (let j = firstJ; j <= lastJ; j++) {
        const index = axis === 1 ? j : k;
        const last = Math.min(low + count - 1, Math.floor((index + below) / scale));
        const rowStart = list.length;
        for (let source = Math.max(low, Math.ceil((index - above) / scale)); source <= last; source++) {
          const row = axis === 1 ? this.#row(source, k) : this.#row(j, source);
          for (let n = starts[row] * RUN_FIELDS; n < starts[row + 1] * RUN_FIELDS; n += RUN_FIELDS)
            list.join(rowStart, stretch * runs[n] - before, stretch * runs[n + 1] + after, j, k);
        }
      }
    }
    return new RunSet(this.dimension, list);
  }

  #mapped(map: (list: RunList, first: number, last: number, j: number, k: number) => void): RunSet {
    if (this.size === 0) return this;
    const list = scratch.cleared();
    const { runs } = this;
    for (let n = 0; n < runs.length; n += RUN_FIELDS)
      map(list, runs[n], runs[n + 1], runs[n + 2], runs[n + 3]);
    return new RunSet(this.dimension, list);
  }

  #row(j: number, k: number): number {
    const [row, plane] = [j - this.#lowJ, k - this.#lowK];
    return row < 0 || row >= this.#countJ || plane < 0 || plane >= this.#countK
      ? -1
      : row + plane * this.#countJ;
  }

  #runMeeting(first: number, last: number, j: number, k: number): number {
    const row = this.#row(j, k);
    if (row < 0) return -1;
    const { runs } = this;
    for (let run = this.#rowStarts[row], end = this.#rowStarts[row + 1]; run < end; run++)
      if (runs[run * RUN_FIELDS + 1] >= first) return runs[run * RUN_FIELDS] <= last ? run : -1;
    return -1;
  }

  #indexed(given: Int32Array, length: number): Int32Array {
    const starts = this.#rowStarts;
    let row = 0;
    for (let n = 0; n < length; n += RUN_FIELDS)
      for (const own = this.#row(given[n + 2], given[n + 3]); row <= own; row++) starts[row] = n / RUN_FIELDS;
    starts.fill(length / RUN_FIELDS, row);
    return given.slice(0, length);
  }

  /** Deals the runs out to their rows, each in order of i, and joins those that touch. Fills in the row starts. */
  #merged(given: Int32Array, length: number): Int32Array {
    const starts = this.#rowStarts;
    for (let n = 0; n < length; n += RUN_FIELDS) starts[this.#row(given[n + 2], given[n + 3]) + 1]++;
    for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
    const ends = starts.slice();
    const order = new Int32Array(length / RUN_FIELDS);
    for (let n = 0; n < length; n += RUN_FIELDS) {
      const row = this.#row(given[n + 2], given[n + 3]);
      let place = ends[row]++;
      for (; place > starts[row] && given[order[place - 1]] > given[n]; place--)
        order[place] = order[place - 1];
      order[place] = n;
    }
    const runs = new Int32Array(length);
    let next = 0;
    for (let row = 0, place = 0; row < starts.length; row++) {
      const rowStart = next;
      starts[row] = next / RUN_FIELDS;
      for (; place < ends[row]; place++) {
        const n = order[place];
        if (next > rowStart && given[n] <= runs[next - 3] + 1) {
          runs[next - 3] = Math.max(runs[next - 3], given[n + 1]);
          continue;
        }
        for (let field = 0; field < RUN_FIELDS; field++) runs[next++] = given[n + field];
      }
    }
    return runs.slice(0, next);
  }
}

function isInOrder(runs: Int32Array, length: number): boolean {
  for (let n = RUN_FIELDS; n < length; n += RUN_FIELDS) {
    const ahead = runs[n + 3] - runs[n - 1] || runs[n + 2] - runs[n - 2] || runs[n] - runs[n - 3] - 1;
    if (ahead <= 0) return false;
  }
  return true;
}
