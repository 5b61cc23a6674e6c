import type { Poses } from '../../geometry/motion.ts';
import { cellsBetween, type Marker, motionMarkers, posesOf } from '../../grid/moving/markers.ts';
import type { OversetGrid } from '../../grid/overset-grid.ts';
import { Space } from '../space.ts';
import { type Coarsening, coarseGrids, deriveLevel, finestLevel } from './coarse-grid.ts';
import { Transfers } from './transfers.ts';

export interface CoarseSpace {
  space: Space;
  /** To and from the level above. */
  transfers: Transfers;
  coarsening: Coarsening;
}

/** A level is made anew once a patch has moved by this many of that level's cells. */
const TOLERATED_LAG = 0.4;

const known = new WeakMap<Space, Hierarchy>();

/**
 * The levels below a space, which all problems on it share. They only speed the solution up, so on a moving grid
 * each may lag behind by a part of its own cells, and the coarser ones are seldom made anew.
 */
export class Hierarchy {
  readonly levels: CoarseSpace[] = [];
  /** Of the finest patches, when each level was made. A resumed run needs them to go on to the bit. */
  madeFor: Poses[];
  readonly #finest: Space;
  readonly #start: OversetGrid;
  readonly #markers: Marker[];
  #version: number;

  private constructor(finest: Space) {
    this.#finest = finest;
    this.#start = finest.grid;
    this.#version = finest.version;
    this.#markers = motionMarkers(finest.grid);
    for (const { grid, coarsening } of coarseGrids(finest.grid)) {
      const space = new Space(finest.runtime, grid);
      const axes = coarsening.shapes.map((shape) => shape.axes);
      this.levels.push({
        space,
        coarsening,
        transfers: new Transfers(this.levels.at(-1)?.space ?? finest, space, axes),
      });
    }
    this.madeFor = this.levels.map(() => posesOf(finest.grid));
  }

  static of(finest: Space): Hierarchy {
    const hierarchy = known.get(finest) ?? new Hierarchy(finest);
    known.set(finest, hierarchy);
    return hierarchy;
  }

  /** Undefined if no problem on the space uses multigrid. */
  static existing(finest: Space): Hierarchy | undefined {
    return known.get(finest);
  }

  /** Catches up with the finest grid, as far as is needed. */
  follow(): void {
    if (this.#version === this.#finest.version) return;
    const lags = this.madeFor.map((poses) => cellsBetween(this.#markers, poses, posesOf(this.#finest.grid)));
    this.#remake(1 + lags.findLastIndex((lag, depth) => lag > TOLERATED_LAG * 2 ** (depth + 1)));
  }

  /** Makes the levels as `madeFor` has them. `moveTo` must take the finest grid there. */
  restore(moveTo: (poses: Poses) => void): void {
    for (const [depth, poses] of [...this.madeFor.entries()].reverse()) {
      moveTo(poses);
      this.#remake(depth + 1);
    }
  }

  #remake(count: number): void {
    const present = this.#finest.grid;
    let fine = finestLevel(present);
    for (const [depth, { space, coarsening }] of this.levels.slice(0, count).entries()) {
      fine = deriveLevel(fine, coarsening, this.#start, present).level;
      space.follow(fine.grid);
      this.madeFor[depth] = posesOf(present);
    }
    for (const { transfers } of this.levels.slice(0, count + 1)) transfers.update();
    this.#version = this.#finest.version;
  }
}
