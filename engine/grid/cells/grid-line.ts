import type { Distribution } from '../../geometry/distribution.ts';

/** The cells beyond each end that have coordinates. */
export const MARGIN = 2;

/** One coordinate of an orthogonal patch, at its faces and cell centres. They are counted in half steps. */
export class GridLine {
  readonly cells: number;
  readonly periodic: boolean;
  readonly length: number;
  /** From the half step -2 * MARGIN on. */
  readonly coordinates: Float64Array;
  /** Undefined if the line is stretched. */
  readonly spacing: number | undefined;
  readonly #start: number;
  readonly #perLength: number;
  readonly #stretches: Distribution[];

  /** `stretches` are in the order of their making. */
  constructor(cells: number, periodic: boolean, [start, end]: number[], stretches: Distribution[]) {
    this.cells = cells;
    this.periodic = periodic;
    this.length = end - start;
    this.coordinates = Float64Array.from(
      { length: 2 * (cells + 2 * MARGIN) + 2 },
      (_, n) =>
        start + this.length * stretches.reduceRight((u, { value }) => value(u), (n / 2 - MARGIN) / cells),
    );
    this.spacing = stretches.length === 0 ? this.length / cells : undefined;
    this.#start = start;
    this.#perLength = 1 / this.length;
    this.#stretches = stretches;
  }

  at(half: number): number {
    return this.coordinates[half + 2 * MARGIN];
  }

  /** The index coordinate, in which faces lie at whole numbers. Far beyond a stretched line it may not be a number. */
  indexOf(coordinate: number): number {
    let share = (coordinate - this.#start) * this.#perLength;
    if (this.periodic) share -= Math.floor(share);
    for (let n = 0; n < this.#stretches.length; n++) share = this.#stretches[n].inverse(share);
    return share * this.cells;
  }
}
