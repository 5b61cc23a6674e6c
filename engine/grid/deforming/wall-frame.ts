import type { Vectors } from '../../geometry/motion.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { wrapIndex } from '../layout.ts';
import type { Patch } from '../overset-grid.ts';
import { verticesOf } from '../placed-patch.ts';
import { lagrangeWeight } from '../stencil.ts';

/** Adds to the vertices of a patch what a displacement of one wall moves them by. */
export interface Follower {
  /** Gives the function that adds their rates in the same way, for the shape that they then have. */
  displace(vertices: Vectors, displacement: Vectors): (rates: Vectors, wallRates: Vectors) => void;
}

const EXTRAPOLATION_WIDTH = 4;

/** A 2D patch as it was drawn, seen from a wall: rows run along that, and columns away from it. Both take in the ghosts. */
export class WallFrame {
  readonly drawn: Vectors;
  readonly periodic: boolean;
  readonly ghosts: number;
  readonly columns: number;
  readonly rows: number;
  /** The real vertices in a row. */
  readonly count: number;
  /** From one column to the next, in local indices. */
  readonly stride: number;
  readonly #wallStart: number;
  readonly #inward: number;

  constructor(patch: Patch, face: number) {
    const { cells, strides, ghosts, origin } = patch.layout;
    const [across, along] = [face >> 1, 1 - (face >> 1)];
    this.drawn = verticesOf(patch);
    this.periodic = isPeriodic(patch.faces, along);
    this.ghosts = ghosts;
    this.columns = cells[along] + 1 + 2 * ghosts;
    this.rows = cells[across] + 1 + 2 * ghosts;
    this.count = cells[along] + (this.periodic ? 0 : 1);
    this.stride = strides[along];
    this.#inward = face & 1 ? -strides[across] : strides[across];
    this.#wallStart = origin + (face & 1) * cells[across] * strides[across] - ghosts * this.stride;
  }

  /** A local index. The wall is the row `ghosts`. */
  at(row: number, column: number): number {
    return this.#wallStart + (row - this.ghosts) * this.#inward + column * this.stride;
  }

  /** Values at the real vertices of a row, continued to all columns. */
  extended(values: Float64Array, out = new Float64Array(this.columns)): Float64Array {
    const { ghosts, count, columns } = this;
    out.set(values, ghosts);
    const width = Math.min(count, EXTRAPOLATION_WIDTH);
    const fill = (column: number, inward: number): void => {
      out[column] = this.periodic ? values[wrapIndex(column - ghosts, count)] : 0;
      for (let n = 0; !this.periodic && n < width; n++)
        out[column] += lagrangeWeight(-1, n, width) * out[column + (n + 1) * inward];
    };
    for (let column = ghosts - 1; column >= 0; column--) fill(column, 1);
    for (let column = ghosts + count; column < columns; column++) fill(column, -1);
    return out;
  }
}
