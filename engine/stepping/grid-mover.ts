import { fillExposedPoints, type PastLevel } from '../field/exposed-points.ts';
import { Hierarchy } from '../field/multigrid/hierarchy.ts';
import type { Space } from '../field/space.ts';
import { cellsBetween, type Marker, motionMarkers } from '../grid/moving/markers.ts';
import { Reassembly } from '../grid/moving/reassembly.ts';
import type { OversetGrid } from '../grid/overset-grid.ts';
import type { State } from './state.ts';

/** As many grids as the longest scheme has levels, one for the new time and one for a step that is taken again. */
const GRIDS_KEPT = 7;
/** In one step, a patch's rim may cross this many of its own cells. */
const CELLS_PER_STEP = 1;

/** Takes a space with prescribed motion from one time to another. */
export class GridMover {
  readonly space: Space;
  readonly #reassembly: Reassembly;
  /** By time, in the order of their making. */
  readonly #grids = new Map<number, OversetGrid>();
  readonly #markers: Marker[];

  /** The space must be at t = 0. */
  constructor(space: Space) {
    this.space = space;
    this.#reassembly = new Reassembly(space.grid.spec);
    this.#grids.set(0, space.grid);
    this.#markers = motionMarkers(space.grid);
  }

  /** Throws an InputError, and leaves the space as it was, if there is no valid grid at that time. */
  moveTo(time: number): void {
    const grid = this.gridAt(time);
    if (grid !== this.space.grid) this.space.follow(grid);
  }

  /** Must follow the making of the solvers. */
  declareState(name: string, state: State): void {
    const hierarchy = Hierarchy.existing(this.space);
    if (hierarchy) state.declareNumbers(`${name}/coarse levels`, hierarchy.memory);
  }

  /** Must follow the loading of the state. */
  resumeAt(time: number): void {
    Hierarchy.existing(this.space)?.restore((earlier) => this.moveTo(earlier));
    this.moveTo(time);
  }

  gridAt(time: number): OversetGrid {
    const grid = this.#grids.get(time) ?? this.#reassembly.validAt(time);
    this.#grids.set(time, grid);
    if (this.#grids.size > GRIDS_KEPT) this.#grids.delete(this.#grids.keys().next().value as number);
    return grid;
  }

  /** Must follow each move. `levels` are all that the stepper will read, from the latest back. */
  fillExposed(levels: PastLevel[]): void {
    fillExposedPoints(this.space.grid, levels, (time) => this.gridAt(time));
  }

  /** The longest step that the motion allows, judged from how far it goes in a trial step. */
  largestStep(time: number, trial: number): number {
    const middle = time + trial / 2;
    const cells =
      cellsBetween(this.#markers, time, middle) + cellsBetween(this.#markers, middle, time + trial);
    return (CELLS_PER_STEP * trial) / cells;
  }
}
