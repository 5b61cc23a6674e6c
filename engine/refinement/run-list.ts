import { doubled } from '../arrays.ts';
import type { IndexBox } from '../grid/layout.ts';

/** A run is its first i, its last i, its j and its k. */
export const RUN_FIELDS = 4;

/** Gathers runs in any order. They may overlap. */
export class RunList {
  runs: Int32Array;
  length = 0;

  constructor(room = 4) {
    this.runs = new Int32Array(room * RUN_FIELDS);
  }

  add(first: number, last: number, j: number, k: number): void {
    if (first > last) return;
    if (this.length === this.runs.length) this.runs = doubled(this.runs);
    const { runs, length } = this;
    runs[length] = first;
    runs[length + 1] = last;
    runs[length + 2] = j;
    runs[length + 3] = k;
    this.length += RUN_FIELDS;
  }

  /** Adds to the last row, which starts at `rowStart`, and keeps its runs in order and apart. */
  join(rowStart: number, first: number, last: number, j: number, k: number): void {
    let place = rowStart;
    while (place < this.length && this.runs[place + 1] + 1 < first) place += RUN_FIELDS;
    let end = place;
    let [from, to] = [first, last];
    for (; end < this.length && this.runs[end] <= to + 1; end += RUN_FIELDS) {
      from = Math.min(from, this.runs[end]);
      to = Math.max(to, this.runs[end + 1]);
    }
    const { length } = this;
    if (end === place) this.add(from, to, j, k);
    else this.length -= end - place - RUN_FIELDS;
    if (end < length && end !== place + RUN_FIELDS) this.runs.copyWithin(place + RUN_FIELDS, end, length);
    this.runs[place] = from;
    this.runs[place + 1] = to;
  }

  cleared(): this {
    this.length = 0;
    return this;
  }

  addBox({ first, last }: IndexBox): void {
    for (let k = first[2]; k <= last[2]; k++)
      for (let j = first[1]; j <= last[1]; j++) this.add(first[0], last[0], j, k);
  }
}
