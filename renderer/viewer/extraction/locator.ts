import { type Block, type BlockTree, createBlockTree } from '../../../engine/geometry/block-tree.ts';
import {
  type Bounds,
  contains,
  diagonalOf,
  emptyBounds,
  grown,
  includePoint,
} from '../../../engine/geometry/bounds.ts';
import { determinant, solveSmall } from '../../../engine/geometry/matrix.ts';
import type { Vector } from '../../../engine/geometry/vector.ts';
import type { PatchView } from '../../../engine/grid/grid-view.ts';
import { pointAt } from '../vectors.ts';
import { cornerOffsets, stridesOf } from './cells.ts';

const NEWTON_STEPS = 12;
/** In cells. */
const TOLERANCE = 1e-3;

/** Finds the cell of one patch that holds a position, and then interpolates there, multilinearly. */
export class PatchLocator {
  readonly place: number;
  readonly #patch: PatchView;
  readonly #whole: Uint8Array;
  readonly #bounds: Bounds;
  readonly #dimension: number;
  readonly #offsets: number[];
  readonly #strides: number[];
  #tree?: BlockTree;
  /** The leaf that held the last position, which is likely to hold the next. */
  #recent?: BlockTree;
  #cell = 0;
  readonly #index = new Float64Array(3);
  readonly #local = new Float64Array(3);
  readonly #weights = new Float64Array(8);
  readonly #jacobian = new Float64Array(9);
  readonly #miss = new Float64Array(3);
  readonly #step = new Float64Array(3);

  constructor(patch: PatchView, place: number, whole: Uint8Array, bounds: Bounds) {
    this.place = place;
    this.#patch = patch;
    this.#whole = whole;
    this.#bounds = grown(bounds, 1e-6 * diagonalOf(bounds));
    this.#dimension = patch.counts[2] === 1 ? 2 : 3;
    this.#offsets = cornerOffsets(patch);
    this.#strides = stridesOf(patch);
  }

  /** Whether a cell that no hole touches holds the position. */
  find(x: Vector): boolean {
    if (!contains(this.#bounds, x, this.#dimension)) return false;
    const [i, j, k] = this.#patch.counts;
    this.#tree ??= createBlockTree({ first: [0, 0, 0], last: [i - 1, j - 1, k - 1] }, (leaf) =>
      this.#boundsOf(leaf),
    );
    const isInside = (this.#recent && this.#search(this.#recent, x)) || this.#search(this.#tree, x);
    return isInside && this.#whole[this.#cell] === 1;
  }

  /** At the position that was last found. */
  interpolate(values: Float32Array): number {
    let sum = 0;
    for (let corner = 0; corner < this.#offsets.length; corner++)
      sum += this.#weights[corner] * values[this.#cell + this.#offsets[corner]];
    return sum;
  }

  /** How many cells a move from that position would cross. */
  cellsCrossed(move: Vector): number {
    this.#miss.set(move);
    solveSmall(this.#step, this.#jacobian, this.#miss, this.#dimension);
    return Math.max(Math.abs(this.#step[0]), Math.abs(this.#step[1]), Math.abs(this.#step[2]));
  }

  #boundsOf({ first, last }: Block): Bounds {
    const bounds = emptyBounds();
    for (let k = first[2]; k <= last[2]; k++)
      for (let j = first[1]; j <= last[1]; j++)
        for (let i = first[0]; i <= last[0]; i++)
          includePoint(
            bounds,
            pointAt(this.#patch.vertices, i + j * this.#strides[1] + k * this.#strides[2]),
          );
    return grown(bounds, 1e-4 * diagonalOf(bounds));
  }

  #search(block: BlockTree, x: Vector): boolean {
    if (!contains(block.bounds, x, this.#dimension)) return false;
    if (block.halves) return this.#search(block.halves[0], x) || this.#search(block.halves[1], x);
    if (!this.#invert(block, x)) return false;
    this.#recent = block;
    return true;
  }

  /** Newton's method on the index coordinates, which are held within a block. */
  #invert(block: Block, x: Vector): boolean {
    const { first, last } = block;
    const [index, step] = [this.#index, this.#step];
    for (let m = 0; m < this.#dimension; m++) index[m] = (first[m] + last[m]) / 2;
    for (let iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      this.#linearise(block, x);
      if (determinant(this.#jacobian, this.#dimension) === 0) return false;
      solveSmall(step, this.#jacobian, this.#miss, this.#dimension);
      let wanted = 0;
      let moved = 0;
      for (let m = 0; m < this.#dimension; m++) {
        const next = Math.max(first[m], Math.min(last[m], index[m] + step[m]));
        wanted = Math.max(wanted, Math.abs(step[m]));
        moved = Math.max(moved, Math.abs(next - index[m]));
        index[m] = next;
      }
      if (!(moved > TOLERANCE / 10)) return wanted < TOLERANCE;
    }
    return false;
  }

  /** Sets the cell, the weights, the Jacobian and the distance to x for the present index coordinates. */
  #linearise({ last }: Block, x: Vector): void {
    const [local, jacobian, miss, dimension] = [this.#local, this.#jacobian, this.#miss, this.#dimension];
    this.#cell = 0;
    for (let m = 0; m < dimension; m++) {
      const whole = Math.min(Math.floor(this.#index[m]), last[m] - 1);
      local[m] = this.#index[m] - whole;
      this.#cell += whole * this.#strides[m];
      miss[m] = x[m];
    }
    jacobian.fill(0);
    for (let corner = 0; corner < this.#offsets.length; corner++) {
      const u = corner & 1 ? local[0] : 1 - local[0];
      const v = corner & 2 ? local[1] : 1 - local[1];
      const w = corner & 4 ? local[2] : 1 - local[2];
      this.#weights[corner] = u * v * w;
      for (let a = 0; a < dimension; a++) {
        const value = this.#patch.vertices[3 * (this.#cell + this.#offsets[corner]) + a];
        miss[a] -= u * v * w * value;
        jacobian[3 * a] += (corner & 1 ? value : -value) * v * w;
        jacobian[3 * a + 1] += (corner & 2 ? value : -value) * u * w;
        jacobian[3 * a + 2] += (corner & 4 ? value : -value) * u * v;
      }
    }
  }
}
