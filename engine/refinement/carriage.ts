import { Combinations } from '../field/combinations.ts';
import { Resizable } from '../field/resizable.ts';
import { plus, times } from '../kernel/index-arithmetic.ts';
import type { Kernel, Runtime } from '../kernel/runtime.ts';
import type { Level } from './level.ts';
import type { LevelLinks } from './level-links.ts';
import type { LevelShape } from './level-shape.ts';
import { SumList } from './sum-list.ts';

/** A run to copy is where it was, where it goes, and its length. */
const MOVE_FIELDS = 3;

export interface Placement {
  shape: LevelShape;
  offset: number;
}

/** Takes the levels' values through a regrid. Points that stay keep theirs, and new ones ask the level below. */
export class Carriage {
  readonly #baseSize: number;
  readonly #moves: Resizable<Int32Array>;
  readonly #before: Resizable<Float64Array>;
  readonly #target: { data: Float64Array };
  readonly #copy: Kernel;
  readonly #newPoints: Combinations[];
  readonly #sums = new SumList();
  #moveCount = 0;
  #pointsBefore = 0;

  constructor(runtime: Runtime, baseSize: number, levelCount: number) {
    this.#baseSize = baseSize;
    this.#moves = Resizable.indices(runtime.heap);
    this.#before = Resizable.reals(runtime.heap);
    this.#target = { data: this.#before.data };
    this.#newPoints = Array.from({ length: levelCount }, () => new Combinations(runtime, []));
    this.#copy = runtime.compile((k) =>
      k.loop(k.begin, k.end, (move) => {
        const [from, to, length] = [0, 1, 2].map((n) =>
          k.indices(this.#moves).load(plus(times(move, MOVE_FIELDS), n)),
        );
        k.vectorLoop(0, length, (n) =>
          k.reals(this.#target).store(plus(to, n), k.reals(this.#before).load(plus(from, n))),
        );
      }),
    );
  }

  /** For levels that have just left the given placements. */
  plan(tiers: Level[][], before: Map<Level, Placement>, links: LevelLinks): void {
    const moves: number[] = [];
    this.#pointsBefore = 0;
    for (const [n, tier] of tiers.entries()) {
      this.#sums.cut();
      for (const level of tier) {
        const { shape, offset } = before.get(level) as Placement;
        this.#pointsBefore += shape.stored.size;
        level.shape.used.intersection(shape.used).forEachRun((first, last, j, k) => {
          const from = offset - this.#baseSize + shape.stored.find(first, j, k);
          moves.push(from, level.patch.offset + level.find(first, j, k), last - first + 1);
        });
        links.addFromParent(this.#sums, level, level.shape.used.without(shape.used));
      }
      this.#newPoints[n].loadPacked(this.#sums);
    }
    this.#moves.reserve(moves.length).set(moves);
    this.#moveCount = moves.length / MOVE_FIELDS;
  }

  /** `data` holds the old values, and has room for the new. Ghosts and holes come out as zero. */
  carry(data: Float64Array): void {
    const start = this.#baseSize;
    this.#before.reserve(this.#pointsBefore).set(data.subarray(start, start + this.#pointsBefore));
    data.fill(0, start);
    this.#target.data = data;
    this.#copy.runParallel(0, this.#moveCount, this.#pointsBefore / 2);
    for (const newPoints of this.#newPoints) newPoints.apply(data);
  }
}
