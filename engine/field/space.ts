import { sequence } from '../arrays.ts';
import type { Pose } from '../geometry/motion.ts';
import type { IndexBox } from '../grid/layout.ts';
import { locatePoint } from '../grid/locate.ts';
import type { OversetGrid, Patch, WeightedPoints } from '../grid/overset-grid.ts';
import { isUsed, positionOf, realBox } from '../grid/patch.ts';
import { volumeWeights } from '../grid/quadrature.ts';
import { viewIndices } from '../grid/view-grid.ts';
import type { Reduction } from '../kernel/program.ts';
import type { Real } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { Tracer } from '../kernel/tracer.ts';
import { Combinations } from './combinations.ts';
import type { Order } from './differences.ts';
import type { Field, FieldGroup } from './field.ts';
import { FormulaTables } from './formula-tables.ts';
import { Extrapolations, periodicCopies } from './ghosts.ts';
import { Interpolator } from './interpolator.ts';
import { cartesianMetrics, curvilinearMetrics, type PatchMetrics } from './metrics.ts';
import { PatchParts, type Recipe } from './parts.ts';
import type { Point, PointSetting } from './point.ts';
import { compileReduction } from './reduction.ts';
import {
  boundaryFaces,
  boxOn,
  type Face,
  isAny,
  isDiscretization,
  isInterpolation,
  type KindFilter,
  meetings,
  type Part,
  type Region,
  wholeBox,
} from './region.ts';
import { writeFaceWeights } from './surface.ts';
import { spanCount, traceMarch, traceSweep } from './sweep.ts';
import { compileTabulation, type Tabulation } from './tabulation.ts';

export type Sweep = () => void;

export type WeightKind = 'volume' | 'face';

/** A grid as it is shown, and the global index of each vertex of its view. */
export interface Outline {
  grid: OversetGrid;
  indices: Int32Array;
  /** Given where the vertices are not points of a field. `indices` are then those of what this makes of one. */
  resample?: (values: Float64Array) => Float64Array;
}

/**
 * An overset grid made ready for computing: its fields, its regions and kernels over them. When the grid moves,
 * regions, metrics and interpolation change in place, and the kernels stay as they are.
 */
export class Space {
  readonly runtime: Runtime;
  grid: OversetGrid;
  /** Whether some patch has a motion. */
  readonly moves: boolean;
  /** Counts the changes of the grid. */
  version = 0;
  readonly order: Order;
  readonly axes: number[];
  readonly faces: Face[];
  readonly interpolator: Interpolator;
  readonly periodicCopies: Combinations;
  readonly extrapolations: Extrapolations;
  readonly tables: FormulaTables = new FormulaTables(this);
  readonly #scratch = new Map<number, Float64Array>();
  /** By the patch's place in the grid. */
  readonly #parts: PatchParts[];
  readonly #metrics: (PatchMetrics | undefined)[] = [];
  readonly #listeners: (() => void)[] = [];
  readonly #weights: Partial<Record<WeightKind, { field: Field; version: number }>> = {};

  constructor(runtime: Runtime, grid: OversetGrid) {
    this.runtime = runtime;
    this.grid = grid;
    this.moves = grid.patches.some(({ pose }) => pose);
    this.order = (grid.spec.order ?? 2 * grid.spec.layers) as Order;
    this.axes = sequence(grid.dimension);
    this.faces = grid.patches.flatMap(boundaryFaces);
    this.#parts = grid.patches.map((patch) => new PatchParts(runtime.heap, patch, this.moves));
    this.interpolator = new Interpolator(runtime, grid);
    this.periodicCopies = new Combinations(runtime, grid.patches.flatMap(periodicCopies));
    this.extrapolations = new Extrapolations(runtime, this.faces, this.order + 1);
    // Metrics are turned from the first pose, so they must not wait until a later one.
    for (const patch of grid.patches) if (patch.pose) this.#ownMetrics(patch);
  }

  /** All that sweeps run over: those of the grid, and any levels that refine them. */
  get patches(): Patch[] {
    return this.grid.patches;
  }

  /** How many times finer than the grid's own its cells may become. */
  get finestRatio(): number {
    return 1;
  }

  /** Takes the same patches at another time. Values at points that come into use are the caller's to fill. */
  follow(grid: OversetGrid): void {
    this.takeGrid(grid);
    this.announceChange();
  }

  /** Corrects how a moving patch moves, and leaves it where it is. */
  updateRates(number: number, rates: Partial<Pick<Pose, 'velocity' | 'acceleration' | 'walls'>>): void {
    const patch = this.grid.patches[number];
    Object.assign(patch.pose ?? {}, rates);
    this.#follower(number)?.followRates(patch);
  }

  /** Fills what only its levels of refinement have come to solve for, from the data as they lay on `grid`. */
  fillExposed(_fields: Field[], _grid: OversetGrid): void {}

  /** For whoever keeps a table of masks or positions. Work that is seldom needed should compare `version` instead. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** `extraUnknowns` entries follow the points, for systems with border rows. */
  field(extraUnknowns = 0): Field {
    return { data: this.runtime.heap.reals(this.grid.size + extraUnknowns) };
  }

  fields(count: number): FieldGroup {
    const { size } = this.grid;
    const block = this.runtime.heap.reals(count * size);
    return {
      block,
      components: sequence(count).map((n) => ({ data: block.subarray(n * size, (n + 1) * size) })),
    };
  }

  /** Takes back one that `field` gave. */
  release(field: Field): void {
    this.runtime.heap.release(field.data);
  }

  /** Room for some fields end to end, which anyone may use and nobody may rely on. */
  scratch(count: number): Float64Array {
    const block = this.#scratch.get(count) ?? this.runtime.heap.reals(count * this.grid.size);
    this.#scratch.set(count, block);
    return block;
  }

  facesNamed(names: string[]): Face[] {
    return this.faces.filter((face) => names.includes(face.name));
  }

  /** The discretization points, but for those on the given faces. */
  interior(without: Face[] = []): Region {
    return this.patches.flatMap((patch) =>
      this.#part(patch, [], boxOn(patch, [], without), isDiscretization),
    );
  }

  /** The discretization and interpolation points. */
  used(): Region {
    return this.patches.flatMap((patch) => this.#part(patch, [], realBox(patch), isUsed));
  }

  /** The interpolation points. */
  fringe(): Region {
    return this.patches.flatMap((patch) => this.#part(patch, [], realBox(patch), isInterpolation));
  }

  /** Every entry of a field, holes and ghosts too. */
  everywhere(): Region {
    return this.patches.flatMap((patch) => this.#part(patch, [], wholeBox(patch), isAny));
  }

  /** All within so many lines of a discretization point, ghosts and periodic images too. */
  halo(lines: number): Region {
    return this.patches.flatMap((patch) => this.#part(patch, [], wholeBox(patch), Boolean, lines));
  }

  /** Each face in turn, so that a point where two meet is visited twice. */
  onFaces(faces: Face[], accepts: KindFilter = isDiscretization, without: Face[] = []): Region {
    return faces.flatMap((face) =>
      this.#part(face.patch, [face], boxOn(face.patch, [face], without), accepts),
    );
  }

  /** Each discretization point of the faces once, knowing all of them that it lies on. */
  onFacesOnce(faces: Face[], without: Face[] = []): Region {
    return meetings(faces).flatMap((met) => {
      const [{ patch }] = met;
      return this.#part(patch, met, boxOn(patch, met, [...faces, ...without]), isDiscretization);
    });
  }

  /** Compiles a visit to each point. No visit may read what another one writes. */
  sweep(region: Region, visit: (at: Point) => void): Sweep {
    const kernels = region.map((part) =>
      this.runtime.compile((tracer) => traceSweep(this.#setting(tracer, part), visit)),
    );
    return () => {
      for (let n = 0; n < region.length; n++)
        kernels[n].runParallel(0, spanCount(region[n]), region[n].points);
    };
  }

  /** Compiles a visit to each point in order along an axis. It may read what the one before it wrote. */
  march(part: Part, axis: number, direction: 1 | -1, visit: (at: Point) => void): Sweep {
    const kernel = this.runtime.compile((tracer) =>
      traceMarch(this.#setting(tracer, part), axis, direction, visit),
    );
    return () => kernel.runParallel(0, spanCount(part), axis === 0 ? 2 * part.points : 0);
  }

  /** Compiles sums or maxima over a region. The sweep returns them in an array that it reuses. */
  reduce(region: Region, reductions: Reduction[], terms: (at: Point) => Real[]): () => Float64Array {
    return compileReduction(this.runtime, region, this.#setting.bind(this), reductions, terms);
  }

  /**
   * Works formulas out once, for set-up code. `take` gets each point's local index and its values, in an
   * array that is reused.
   */
  tabulate(
    part: Part,
    formulas: (at: Point) => Real[],
    take: (local: number, values: Float64Array) => void,
  ): void {
    const table = this.compileTable(part, formulas);
    table.run(take);
    table.dispose();
  }

  /** The same, for formulas that are worked out again whenever the grid has moved. */
  compileTable(part: Part, formulas: (at: Point) => Real[]): Tabulation {
    return compileTabulation(this.runtime, part, (tracer) => this.#setting(tracer, part), formulas);
  }

  /** Fills the interpolation points and periodic images from the discretization points. */
  interpolate(field: Field): void {
    this.interpolator.apply(field.data);
    this.periodicCopies.apply(field.data);
  }

  /** The same for several fields, which read the weights once. */
  interpolateAll(fields: Field[]): void {
    this.interpolator.applyAll(fields);
    for (const field of fields) this.periodicCopies.apply(field.data);
  }

  /** Gives every ghost beyond a face a value, which a boundary condition may then correct. */
  extrapolateFaces(field: Field): void {
    this.extrapolations.beyondFaces.applyInOrder(field.data);
  }

  /** The last step in filling ghosts: those beyond edges and corners, and their periodic images. */
  finishGhosts(field: Field): void {
    this.extrapolations.beyondCorners.applyInOrder(field.data);
    this.periodicCopies.apply(field.data);
  }

  positionOf(patch: Patch, local: number): number[] {
    return positionOf(patch, local);
  }

  /** Interpolates at a position from the finest data. Undefined outside the domain and inside bodies. */
  locate(position: number[]): WeightedPoints | undefined {
    return locatePoint(this.grid, position);
  }

  /** For integrals over `used()` that count each place once. Ask again after a change: the same field is refilled. */
  volumeWeights(): Field {
    return this.#weightsOf('volume');
  }

  /** The same for integrals over faces. A point's weight on a face is kept in its first ghost beyond that face. */
  faceWeights(): Field {
    return this.#weightsOf('face');
  }

  outline(): Outline {
    return { grid: this.grid, indices: viewIndices(this.grid) };
  }

  protected takeGrid(grid: OversetGrid): void {
    const changes = new Map(grid.patches.map((patch, n) => [patch, this.#parts[n].follow(patch)]));
    for (const [n, patch] of grid.patches.entries()) {
      for (const face of this.faces) if (face.patch === this.grid.patches[n]) face.patch = patch;
      this.#follower(n)?.follow(patch);
    }
    this.grid = grid;
    this.interpolator.load(grid);
    this.extrapolations.follow(changes);
  }

  protected writeWeights(kind: WeightKind, { data }: Field): void {
    if (kind === 'volume') data.set(volumeWeights(this.grid));
    else writeFaceWeights(data, this.grid, this.faces);
  }

  protected announceChange(): void {
    this.version++;
    for (const listener of this.#listeners) listener();
  }

  protected regionOf(patch: Patch, recipe: Recipe): Region {
    return this.#parts[this.grid.patches.indexOf(patch)].region(recipe);
  }

  protected metricsOf(patch: Patch): PatchMetrics {
    return this.#ownMetrics(patch);
  }

  #follower(patch: number): PatchMetrics['motion' | 'deformation'] {
    return this.#metrics[patch]?.motion ?? this.#metrics[patch]?.deformation;
  }

  #weightsOf(kind: WeightKind): Field {
    this.#weights[kind] ??= { field: this.field(), version: -1 };
    const weights = this.#weights[kind];
    if (weights.version !== this.version) this.writeWeights(kind, weights.field);
    weights.version = this.version;
    return weights.field;
  }

  #part(patch: Patch, faces: Face[], box: IndexBox, accepts: KindFilter, halo?: number): Region {
    return this.regionOf(patch, { faces, box, accepts, halo });
  }

  #setting(tracer: Tracer, part: Part): PointSetting {
    return { tracer, part, metrics: this.metricsOf(part.patch), order: this.order };
  }

  #ownMetrics(patch: Patch): PatchMetrics {
    const number = this.grid.patches.indexOf(patch);
    this.#metrics[number] ??= patch.cartesian
      ? cartesianMetrics(patch, patch.cartesian.spacing)
      : curvilinearMetrics(
          this.runtime,
          this.#parts[number].region({ faces: [], box: realBox(patch), accepts: isAny })[0],
          this.order,
        );
    return this.#metrics[number];
  }
}
