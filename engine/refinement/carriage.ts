import { Combinations } from '../field/combinations.ts';
import { Resizable } from '../field/resizable.ts';
import { plus, times } from '../kernel/index-arithmetic.ts';
import type { Kernel, Runtime } from '../kernel/runtime.ts';
import type { Level } from './level.ts';
import type { LevelLinks } from './level-links.ts';
import type { LevelShape } from './level-shape.ts';
import type { RunSet } from './run-set.ts';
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
  readonly #links: LevelLinks;
  readonly #moves: Resizable<Int32Array>;
  readonly #before: Resizable<Float64Array>;
  readonly #target: { data: Float64Array };
  readonly #copy: Kernel;
  readonly #clear: Kernel;
  readonly #newPoints: Combinations[];
  readonly #sums = new SumList();
  /** Those of the points in use come first, and then those of the ghosts. */
  #usedMoves = 0;
  #allMoves = 0;
  #pointsBefore = 0;

  constructor(runtime: Runtime, baseSize: number, links: LevelLinks) {
    this.#links = links;
    this.#baseSize = baseSize;
    this.#moves = Resizable.indices(runtime.heap);
    this.#before = Resizable.reals(runtime.heap);
    this.#target = { data: this.#before.data };
    this.#newPoints = links.interpolations.map(() => new Combinations(runtime, []));
    this.#clear = runtime.compile((k) =>
      k.vectorLoop(k.begin, k.end, (point) => k.reals(this.#target).store(point, 0)),
    );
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
  plan(tiers: Level[][], before: Map<Level, Placement>): void {
    const moves: number[] = [];
    const addMoves = (kept: (shape: LevelShape) => RunSet): number => {
      for (const [level, { shape, offset }] of before) {
        kept(level.shape)
          .intersection(shape.reached)
          .forEachRun((first, last, j, k) => {
            const from = offset - this.#baseSize + shape.stored.find(first, j, k);
            moves.push(from, level.patch.offset + level.find(first, j, k), last - first + 1);
          });
      }
      return moves.length / MOVE_FIELDS;
    };
    this.#usedMoves = addMoves(({ used }) => used);
    this.#allMoves = addMoves(({ used, reached }) => reached.without(used));
    this.#moves.reserve(moves.length).set(moves);
    this.#pointsBefore = [...before.values()].reduce((sum, { shape }) => sum + shape.stored.size, 0);
    for (const [n, tier] of tiers.entries()) {
      this.#sums.cut();
      for (const level of tier) {
        const { shape } = before.get(level) as Placement;
        this.#links.addFromParent(this.#sums, level, level.shape.used.without(shape.used));
      }
      this.#newPoints[n].loadPacked(this.#sums);
    }
  }

  /** Sets a field to zero on the levels. */
  clear(data: Float64Array): void {
    this.#target.data = data;
    this.#clear.runParallel(this.#baseSize, data.length, (data.length - this.#baseSize) / 4);
  }

  /** `data` holds the old values, and has room for the new. New ghosts are extrapolated. */
  carry(data: Float64Array): void {
    const start = this.#baseSize;
    this.#before.reserve(this.#pointsBefore).set(data.subarray(start, start + this.#pointsBefore));
    this.clear(data);
    this.#copy.runParallel(0, this.#usedMoves, this.#pointsBefore / 2);
    for (const newPoints of this.#newPoints) newPoints.apply(data);
    this.#links.faceExtrapolation.applyInOrder(data);
    this.#links.cornerExtrapolation.applyInOrder(data);
    this.#copy.run(this.#usedMoves, this.#allMoves);
  }
}
