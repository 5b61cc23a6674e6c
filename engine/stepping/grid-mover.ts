import { fillExposedPoints, type PastLevel } from '../field/exposed-points.ts';
import type { Field } from '../field/field.ts';
import { Hierarchy } from '../field/multigrid/hierarchy.ts';
import type { Space } from '../field/space.ts';
import type { State } from '../field/state.ts';
import { type Poses, poseAt } from '../geometry/motion.ts';
import { packPoses, unpackPoses } from '../geometry/packed-poses.ts';
import { longest } from '../grid/deforming/walls.ts';
import { cellsBetween, type Marker, motionMarkers, posesOf } from '../grid/moving/markers.ts';
import { Reassembly, requireValid } from '../grid/moving/reassembly.ts';
import type { OversetGrid } from '../grid/overset-grid.ts';
import type { DrivenWall } from '../physics/model.ts';
import type { RigidBody } from '../physics/rigid/rigid-body.ts';

/** As many grids as the longest scheme has levels, one for the new time and one for a step that is taken again. */
const GRIDS_KEPT = 7;
/** In one step, a patch's rim may cross this many of its own cells. */
const CELLS_PER_STEP = 1;

/** Takes a space from one time to another. Its patches follow their formulas, or what is predicted of their bodies and walls. */
export class GridMover {
  readonly space: Space;
  readonly #bodies: RigidBody[];
  readonly #walls: DrivenWall[];
  readonly #reassembly: Reassembly;
  readonly #start: Poses;
  /** By time, in the order of their making. */
  readonly #grids = new Map<number, OversetGrid>();
  readonly #markers: Marker[];

  /** The space must be at t = 0. */
  constructor(
    space: Space,
    bodies: RigidBody[] = [],
    walls: DrivenWall[] = [],
    reassembly = new Reassembly(space.grid.spec),
  ) {
    this.space = space;
    this.#bodies = bodies;
    this.#walls = walls;
    this.#reassembly = reassembly;
    this.#start = posesOf(space.grid);
    // A structure need not start as it was drawn.
    if (walls.length === 0) this.#grids.set(0, space.grid);
    this.#markers = motionMarkers(space.grid);
  }

  /** Throws an InputError, and leaves the space as it was, if there is no valid grid at that time. */
  moveTo(time: number): void {
    const grid = this.gridAt(time);
    if (grid !== this.space.grid) this.space.follow(grid);
  }

  gridAt(time: number): OversetGrid {
    const grid = this.#grids.get(time) ?? requireValid(this.#reassembly.inPoses(this.#withWalls(time)), time);
    this.#grids.set(time, grid);
    if (this.#grids.size > GRIDS_KEPT) this.#grids.delete(this.#grids.keys().next().value as number);
    return grid;
  }

  /** Must follow each move. `levels` are all that the stepper will read, from the latest back. */
  fillExposed(levels: PastLevel[]): void {
    fillExposedPoints(this.space.grid, levels, (time) => this.gridAt(time));
    this.space.fillExposed([...levels[0].unknowns, ...(levels[0].others ?? [])], this.gridAt(levels[0].time));
  }

  /**
   * For a scheme that steps on the grid of the time `before` and then moves it. Its fields hold at the present time,
   * at the points that were solved for then.
   */
  fillExposedAfterStep(unknowns: Field[], before: number): void {
    const { grid } = this.space;
    const earlier = this.gridAt(before).patches;
    const carried = {
      ...grid,
      patches: grid.patches.map((patch, n) => ({ ...patch, mask: earlier[n].mask })),
    };
    fillExposedPoints(grid, [{ time: before, unknowns }], () => carried);
    this.space.fillExposed(unknowns, grid);
  }

  /** The longest step that the motion allows, judged from how far it goes in a trial step. */
  largestStep(time: number, trial: number): number {
    const [from, middle, to] = [0, 0.5, 1].map((share) => this.#posesAt(time + share * trial));
    const cells = cellsBetween(this.#markers, from, middle) + cellsBetween(this.#markers, middle, to);
    const wallRates = this.#markers.flatMap(({ patch, spacing }) =>
      (this.space.grid.patches[patch].pose?.walls ?? []).map(({ velocity }) => longest(velocity) / spacing),
    );
    return (CELLS_PER_STEP * trial) / Math.max(cells, trial * Math.max(0, ...wallRates));
  }

  /** Must follow the making of the solvers. */
  declareState(name: string, state: State): void {
    const hierarchy = Hierarchy.existing(this.space);
    const grids = this.#grids;
    const unpack = (numbers: number[]): Poses[] => {
      const all: Poses[] = [];
      while (numbers.length > 0) all.push(unpackPoses(numbers, this.#start));
      return all;
    };
    const assemble = (poses: Poses): OversetGrid => this.#reassembly.inPoses(poses);
    state.declareNumbers(name, {
      get poses(): number[] {
        return [...grids.values()].flatMap((grid) => packPoses(posesOf(grid)));
      },
      set poses(numbers) {
        grids.clear();
        for (const poses of unpack(numbers)) grids.set(poses.find(Boolean)?.time ?? 0, assemble(poses));
      },
      get coarsePoses(): number[] {
        return hierarchy?.madeFor.flatMap(packPoses) ?? [];
      },
      set coarsePoses(numbers) {
        if (hierarchy) hierarchy.madeFor = unpack(numbers);
      },
    });
    for (const body of this.#bodies) state.declareNumbers(`body ${body.spec.key}`, body.memory);
  }

  /** Must follow the loading of the state. */
  resumeAt(time: number): void {
    Hierarchy.existing(this.space)?.restore((poses) => this.space.follow(this.#reassembly.inPoses(poses)));
    this.moveTo(time);
    this.space.fillExposed([], this.space.grid);
  }

  #withWalls(time: number): Poses {
    const moved = this.#walls.flatMap((wall) => wall.facesAt(time));
    return this.#posesAt(time).map((pose, n) => {
      const walls = this.space.grid.patches[n].pose?.walls?.map((wall) => ({
        ...wall,
        ...moved.find(({ patch, face }) => patch === n && face === wall.face)?.kinematics,
      }));
      return pose && walls ? { ...pose, walls } : pose;
    });
  }

  /** Of rigid motion alone. */
  #posesAt(time: number): Poses {
    const poses = this.#start.map(
      (start) =>
        start && (start.walls || start.motions[0].body ? { ...start, time } : poseAt(start.motions, time)),
    );
    for (const body of this.#bodies) {
      const pose = body.poseOf(body.predicted(time));
      for (const patch of body.patches) poses[patch] = pose;
    }
    return poses;
  }
}
