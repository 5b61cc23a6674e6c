import { sequence } from '../../arrays.ts';
import { plus, times } from '../../kernel/index-arithmetic.ts';
import { dot, multiply, subtract } from '../../kernel/real.ts';
import type { Kernel, Runtime } from '../../kernel/runtime.ts';
import type { Workspace } from '../workspace.ts';
import { roundUp } from './analysis.ts';

/** The product kernel takes this many pivots, and two rows, at a time. */
const PIVOTS_AT_ONCE = 4;

const traced = new WeakMap<Runtime, DenseFront>();

/**
 * One dense matrix [A B; C D] by rows, with A over the pivots. Elimination turns it into
 * [inv A, inv A B; -C inv A, D - C inv A B], so that substitution needs only products.
 */
export class DenseFront {
  readonly #entries: { data: Float64Array };
  readonly #multipliers: { data: Float64Array };
  readonly #width = { value: 0 };
  readonly #pivots = { value: 0 };
  readonly #paddedPivots = { value: 0 };
  readonly #turn = { value: 0 };
  readonly #swaps: number[] = [];
  readonly #clearColumn: Kernel;
  readonly #updateBorder: Kernel;

  private constructor(runtime: Runtime) {
    const entries = { data: runtime.heap.reals(0) };
    this.#entries = entries;
    this.#multipliers = { ...entries };
    this.#clearColumn = runtime.compile((k) => {
      const [a, width, turn] = [k.reals(entries), k.index(this.#width), k.index(this.#turn)];
      k.loop(k.begin, k.end, (row) => {
        const start = times(row, width);
        const factor = a.load(plus(start, turn));
        a.store(plus(start, turn), 0);
        k.vectorLoop(0, width, (n) =>
          a.store(
            plus(start, n),
            subtract(a.load(plus(start, n)), multiply(factor, a.load(plus(times(turn, width), n)))),
          ),
        );
      });
    });
    this.#updateBorder = runtime.compile((k) => {
      const [a, width, padded] = [k.reals(entries), k.index(this.#width), k.index(this.#paddedPivots)];
      const depths = sequence(PIVOTS_AT_ONCE);
      k.loop(k.begin, k.end, (pair) => {
        const rows = [0, 1].map((n) => plus(times(pair, 2), n));
        const starts = rows.map((row) => times(plus(row, k.index(this.#pivots)), width));
        k.loop(
          0,
          padded,
          (pivot) => {
            const factors = rows.map((row) =>
              depths.map((d) => k.reals(this.#multipliers).load(plus(times(row, padded), pivot, d))),
            );
            k.vectorLoop(0, width, (n) => {
              const column = depths.map((d) => a.load(plus(times(plus(pivot, d), width), n)));
              const results = starts.map((start, r) =>
                subtract(a.load(plus(start, n)), dot(factors[r], column)),
              );
              for (const [r, start] of starts.entries()) a.store(plus(start, n), results[r]);
            });
          },
          PIVOTS_AT_ONCE,
        );
      });
    });
  }

  /** The runtime's own, with room in a workspace. On a moving grid, tracing its kernels anew would outweigh a small matrix. */
  static within(workspace: Workspace, widest: number, mostPivots: number): DenseFront {
    const front = traced.get(workspace.runtime) ?? new DenseFront(workspace.runtime);
    traced.set(workspace.runtime, front);
    front.#entries.data = workspace.reals((widest + PIVOTS_AT_ONCE) * widest);
    front.#multipliers.data = workspace.reals((widest + 1) * roundUp(mostPivots, PIVOTS_AT_ONCE));
    return front;
  }

  get entries(): Float64Array {
    return this.#entries.data;
  }

  clear(width: number): void {
    this.#width.value = width;
    this.entries.fill(0, 0, (width + PIVOTS_AT_ONCE) * width);
  }

  /** Returns the first column that has no pivot, or -1. */
  eliminate(pivots: number): number {
    const failed = this.#invertLeadingRows(pivots);
    if (failed >= 0) return failed;
    const { entries } = this;
    const width = this.#width.value;
    const padded = roundUp(pivots, PIVOTS_AT_ONCE);
    const border = width - pivots;
    const multipliers = this.#multipliers.data;
    multipliers.fill(0, 0, (border + 1) * padded);
    for (let row = 0; row < border; row++) {
      const start = (pivots + row) * width;
      for (let n = 0; n < pivots; n++) {
        multipliers[row * padded + n] = entries[start + n];
        entries[start + n] = 0;
      }
    }
    this.#pivots.value = pivots;
    this.#paddedPivots.value = padded;
    // Padding reads the first border rows with a factor of zero, which only a whole set of pivots avoids.
    const work = padded === pivots ? (border * pivots * width) / 40 : 0;
    this.#updateBorder.runParallel(0, Math.ceil(border / 2), work);
    return -1;
  }

  /** Gauss-Jordan elimination in place, with rows exchanged among the pivots. */
  #invertLeadingRows(pivots: number): number {
    const { entries } = this;
    const width = this.#width.value;
    for (let turn = 0; turn < pivots; turn++) {
      let best = turn;
      for (let row = turn + 1; row < pivots; row++) {
        if (Math.abs(entries[row * width + turn]) > Math.abs(entries[best * width + turn])) best = row;
      }
      const scale = 1 / entries[best * width + turn];
      if (!Number.isFinite(scale)) return turn;
      this.#swaps[turn] = best;
      entries[best * width + turn] = 1;
      for (let n = 0; n < width; n++) {
        const entry = entries[best * width + n];
        entries[best * width + n] = entries[turn * width + n];
        entries[turn * width + n] = entry * scale;
      }
      this.#turn.value = turn;
      this.#clearColumn.run(0, turn);
      this.#clearColumn.run(turn + 1, pivots);
    }
    for (let turn = pivots - 1; turn >= 0; turn--) {
      const other = this.#swaps[turn];
      for (let row = 0; other !== turn && row < pivots; row++) {
        const entry = entries[row * width + turn];
        entries[row * width + turn] = entries[row * width + other];
        entries[row * width + other] = entry;
      }
    }
    return -1;
  }
}
