import { sequence } from '../arrays.ts';
import { Combinations } from '../field/combinations.ts';
import type { Field, FieldGroup } from '../field/field.ts';
import type { PatchMetrics } from '../field/metrics.ts';
import type { Recipe } from '../field/parts.ts';
import { boundaryFaces, isAny, type Region, wholeBox } from '../field/region.ts';
import { type Outline, Space, type WeightKind } from '../field/space.ts';
import { holdersOf } from '../grid/locate.ts';
import { type OversetGrid, type Patch, PointKind, type WeightedPoints } from '../grid/overset-grid.ts';
import type { RefinementSpec } from '../grid/refinement-spec.ts';
import type { Runtime } from '../kernel/runtime.ts';
import { Carriage } from './carriage.ts';
import { FieldStore, resized } from './field-store.ts';
import type { Holder } from './fringe-search.ts';
import { hullOf } from './hull.ts';
import { baseLattice } from './lattice.ts';
import { type Component, Level } from './level.ts';
import { LevelLinks } from './level-links.ts';
import { type LevelMetrics, levelMetrics } from './level-metrics.ts';
import { LevelParts } from './level-parts.ts';
import type { LevelShape } from './level-shape.ts';
import { outlineLevels } from './outline.ts';
import type { RunSet } from './run-set.ts';
import { SumList } from './sum-list.ts';
import { LevelWeights } from './weights.ts';

interface LevelRecord {
  level: Level;
  parts: LevelParts;
  metrics: LevelMetrics;
  /** The discretization points that have values. A move may uncover more. */
  solved: RunSet;
}

/**
 * A space with levels of refinement over its grid. Each level of each component is one more patch, which is there
 * from the start, with no points. So sweeps are traced once, and a regrid only gives them new runs and arrays.
 */
export class RefinedSpace extends Space {
  readonly spec: RefinementSpec;
  readonly components: Component[];
  /** The first level of every component, then the second, and so on. Fields hold them in this order. */
  readonly levels: Level[];
  readonly links: LevelLinks;
  readonly #tiers: Level[][];
  readonly #records = new Map<Patch, LevelRecord>();
  readonly #store: FieldStore;
  readonly #carriage: Carriage;
  readonly #exposed: Combinations;
  readonly #sums = new SumList();
  #places = new WeakMap<number[], { holders: Holder[]; onBase: WeightedPoints | undefined }>();
  #weights: Partial<Record<WeightKind, LevelWeights[]>> = {};
  readonly #interpolate = this.runtime.timer.timed('interpolation', (field: Field) => {
    this.links.injection.applyInOrder(field.data);
    this.interpolateUpTo(field, this.spec.levels);
  });

  constructor(runtime: Runtime, grid: OversetGrid, spec: RefinementSpec) {
    super(runtime, grid);
    this.spec = spec;
    this.components = grid.patches.map((patch, number) => ({
      number,
      base: baseLattice(patch),
      hull: hullOf(patch),
      levels: [],
    }));
    for (const component of this.components)
      while (component.levels.length < spec.levels) component.levels.push(new Level(component, spec.ratio));
    this.#tiers = sequence(spec.levels).map((n) => this.components.map(({ levels }) => levels[n]));
    this.levels = this.#tiers.flat();
    this.#store = new FieldStore(runtime.heap, grid.size);
    this.links = new LevelLinks(this, this.components, this.#tiers);
    this.#carriage = new Carriage(runtime, grid.size, this.links);
    this.#exposed = new Combinations(runtime, []);
    for (const level of this.levels) {
      level.become(level.shape, grid.size);
      const parts = new LevelParts(runtime.heap, level);
      const [whole] = parts.region({ faces: [], box: wholeBox(level.patch), accepts: isAny });
      const metrics = levelMetrics(runtime, whole, super.metricsOf(level.component.base.patch), this.order);
      this.#records.set(level.patch, { level, parts, metrics, solved: level.shape.discretization });
      this.faces.push(...level.faces);
    }
  }

  override get patches(): Patch[] {
    return [...this.grid.patches, ...this.#records.keys()];
  }

  override get finestRatio(): number {
    return this.spec.ratio ** this.spec.levels;
  }

  /** All that have been made and not released. */
  get allFields(): Field[] {
    return this.#store.fields;
  }

  /**
   * Gives each of `levels` its new shape. The `carried` fields keep their values, though their models must
   * then set the boundary conditions again. All others are zero on the levels.
   */
  regrid(shapes: LevelShape[], carried: Field[]): void {
    const before = new Map(
      this.levels.map((level) => [level, { shape: level.shape, offset: level.patch.offset }]),
    );
    const sizeBefore = this.#store.size;
    let size = this.grid.size;
    for (const [n, level] of this.levels.entries()) {
      level.become(shapes[n], size);
      size += shapes[n].stored.size;
    }
    for (const record of this.#records.values()) {
      record.parts.follow();
      record.metrics.follow();
      record.solved = record.level.shape.discretization;
    }
    this.links.follow();
    if (carried.length > 0) this.#carriage.plan(this.#tiers, before);
    this.#store.resize(size);
    for (const field of this.allFields) {
      if (!carried.includes(field)) {
        this.#carriage.clear(field.data);
        continue;
      }
      this.#carriage.carry(resized(field.data, field.data.length + Math.max(0, sizeBefore - size)));
      this.periodicCopies.apply(field.data);
    }
    this.announceChange();
  }

  /**
   * Fills the points of the levels that moves have uncovered, once the base's are filled. `grid` is that of the
   * time at which the fields hold.
   */
  override fillExposed(fields: Field[], grid: OversetGrid): void {
    const exposed = new Map<Level, RunSet>();
    for (const record of this.#records.values()) {
      const { discretization } = record.level.shape;
      if (discretization !== record.solved) exposed.set(record.level, discretization.without(record.solved));
      record.solved = discretization;
    }
    if (fields.length === 0 || [...exposed.values()].every(({ size }) => size === 0)) return;
    for (const [n, tier] of this.#tiers.entries()) {
      const own = [...exposed].filter(([level]) => tier.includes(level));
      const sums = this.#sums.cut();
      // They cannot be donors until they are filled.
      for (const [level, points] of own) level.paint(points, PointKind.interpolation);
      for (const [level, points] of own) this.links.addExposed(sums, level, points, grid);
      for (const [level, points] of own) level.paint(points, PointKind.discretization);
      this.#exposed.loadPacked(sums);
      for (const field of fields) {
        this.interpolateUpTo(field, n);
        this.#exposed.apply(field.data);
      }
    }
  }

  override field(extraUnknowns = 0): Field {
    return this.#store.create(1, extraUnknowns).components[0];
  }

  override fields(count: number): FieldGroup {
    return this.#store.create(count);
  }

  override release(field: Field): void {
    this.#store.release(field);
  }

  override scratch(): never {
    throw new Error('The fields of a refined grid change their length, so it has no bare scratch arrays.');
  }

  /** Also gives covered discretization points the values of the finest level. */
  override interpolate(field: Field): void {
    this.#interpolate(field);
  }

  override interpolateAll(fields: Field[]): void {
    for (const field of fields) this.#interpolate(field);
  }

  /** Fills the interpolation points of the base and of so many levels. Nothing passes from fine to coarse. */
  interpolateUpTo(field: Field, levels: number): void {
    this.interpolator.apply(field.data);
    for (let n = 0; n < levels; n++) this.links.interpolations[n].apply(field.data);
    this.periodicCopies.apply(field.data);
  }

  override extrapolateFaces(field: Field): void {
    super.extrapolateFaces(field);
    this.links.faceExtrapolation.applyInOrder(field.data);
  }

  override finishGhosts(field: Field): void {
    this.links.cornerExtrapolation.applyInOrder(field.data);
    super.finishGhosts(field);
  }

  override positionOf(patch: Patch, local: number): number[] {
    const level = this.#records.get(patch)?.level;
    const { cartesian } = patch;
    if (!level || !cartesian) return super.positionOf(patch, local);
    const vertex = level.shape.stored.member(local);
    return this.axes.map((axis) => cartesian.lower[axis] + vertex[axis] * cartesian.spacing[axis]);
  }

  override locate(position: number[]): WeightedPoints | undefined {
    const place = this.#places.get(position) ?? {
      holders: holdersOf(this.grid, position)
        .map(({ patch, s }) => ({ component: this.grid.patches.indexOf(patch), s }))
        .reverse(),
      onBase: super.locate(position),
    };
    this.#places.set(position, place);
    const sums = this.#sums.cut();
    for (let level = this.spec.levels; level > 0 && place.onBase; level--) {
      if (this.links.addFromHolders(sums, 0, place.holders, level))
        return {
          indices: sums.indices.slice(0, sums.starts[1]),
          weights: sums.weights.slice(0, sums.starts[1]),
        };
    }
    return place.onBase;
  }

  override outline(): Outline {
    return outlineLevels(this.grid, this.levels);
  }

  /** The boxes stay as they are, in the indices of their components. */
  protected override takeGrid(grid: OversetGrid): void {
    super.takeGrid(grid);
    let masksHaveChanged = false;
    for (const component of this.components) {
      const patch = grid.patches[component.number];
      const hasChanged = Buffer.compare(patch.mask, component.base.patch.mask) !== 0;
      component.base.patch = patch;
      if (hasChanged) component.hull = hullOf(patch);
      masksHaveChanged ||= hasChanged;
      for (const level of component.levels) {
        const { parts, metrics } = this.#records.get(level.patch) as LevelRecord;
        level.followBase(hasChanged);
        if (hasChanged) parts.follow();
        if (patch.pose) metrics.follow();
      }
    }
    this.links.follow(masksHaveChanged);
    this.#places = new WeakMap();
    this.#weights = {};
  }

  protected override writeWeights(kind: WeightKind, field: Field): void {
    if (!this.#weights[kind]) {
      super.writeWeights(kind, field);
      this.#weights[kind] = this.components.flatMap((component) =>
        kind === 'volume'
          ? new LevelWeights(component, field.data)
          : boundaryFaces(component.base.patch).map((face) => new LevelWeights(component, field.data, face)),
      );
    }
    field.data.fill(0);
    for (const weights of this.#weights[kind]) weights.write(field.data);
  }

  protected override regionOf(patch: Patch, recipe: Recipe): Region {
    return this.#records.get(patch)?.parts.region(recipe) ?? super.regionOf(patch, recipe);
  }

  protected override metricsOf(patch: Patch): PatchMetrics {
    return this.#records.get(patch)?.metrics.metrics ?? super.metricsOf(patch);
  }
}
