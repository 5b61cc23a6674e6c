import { formatNumber } from '../diagnostic.ts';
import type { Field } from '../field/field.ts';
import type { Space } from '../field/space.ts';
import { misfit } from '../field/state.ts';
import { boxSize, type IndexBox, tripleOf } from '../grid/layout.ts';
import { LEVEL_FIELD } from '../grid/refinement-spec.ts';
import { ADDRESSABLE_BYTES } from '../kernel/heap.ts';
import type { Model } from '../physics/model.ts';
import type { RefinementSummary } from '../plan/events.ts';
import type { Regridding, Stepper, StepperSetting } from '../stepping/stepper.ts';
import { Estimator } from './estimator.ts';
import { HEADROOM } from './field-store.ts';
import { indicatorOf } from './indicator.ts';
import { widthBetweenLevels } from './level-links.ts';
import type { LevelShape } from './level-shape.ts';
import { type NestingRule, nestedBoxes } from './nesting.ts';
import { RefinedSpace } from './refined-space.ts';

/** A box in a checkpoint is the place of its level, and its first and last cell. */
const BOX_FIELDS = 7;
/** Allowances for each point of a level: masks, lists and copies, and by dimension its vertices and metrics. */
const LIST_BYTES = 80;
const CURVILINEAR_BYTES = { 2: 110, 3: 200 };
/** Of the kernels' free memory. The rest is for the gaps that growing arrays leave. */
const USABLE_SHARE = 0.6;
/** The factor by which the tolerance rises until the levels fit in memory. */
const RELENTING = 1.5;

/** One for each refined space. It must come before the outputs are made. */
export function attachRefiners(spaces: Space[], stepper: Stepper, setting: StepperSetting): Refiner[] {
  return spaces
    .filter((space) => space instanceof RefinedSpace)
    .map((space, n) => {
      if (!stepper.regridding) throw new Error('This stepper cannot follow a refined grid.');
      const refiner = new Refiner(space, `refinement ${n}`, stepper.regridding, setting);
      setting.stages.attach('refine', () => refiner.refineAfter(stepper.steps));
      return refiner;
    });
}

/** Decides where one space is refined, and rebuilds its levels. */
export class Refiner {
  readonly space: RefinedSpace;
  readonly #setting: StepperSetting;
  readonly #regridding: Regridding;
  readonly #estimator: Estimator;
  readonly #rule: NestingRule;
  readonly #freeBytes: number;
  readonly #memory = {
    boxes: [] as number[],
    /** Fixed at the start, so that a resumed run has the same. */
    mostPoints: 0,
    /** When the memory first ran short, or -1. */
    cappedAt: -1,
    /** That of the last regrid. One that was raised to fit in memory falls back by degrees. */
    tolerance: 0,
    regrids: 0,
    pointSum: 0,
    pointPeak: 0,
    patchSum: 0,
    patchPeak: 0,
  };

  constructor(space: RefinedSpace, name: string, regridding: Regridding, setting: StepperSetting) {
    const { spec, grid } = space;
    const { heap } = space.runtime;
    const models = setting.models.filter((model) => model.space === space);
    const reach = Math.ceil(grid.spec.layers / spec.ratio);
    this.space = space;
    this.#setting = setting;
    this.#regridding = regridding;
    this.#estimator = new Estimator(space, indicatorOf(models, spec.fields));
    this.#rule = { ...spec, margin: reach + widthBetweenLevels(grid.spec.interpolationWidth) / 2 - 1 };
    this.#freeBytes = USABLE_SHARE * (ADDRESSABLE_BYTES[heap.addressBits] - heap.bytes);
    offerLevel(space, models[0]);
    setting.state.declareNumbers(name, this.#memory);
    setting.state.beforeLoadingFields(() => this.#restore());
  }

  /** Adds one level after another, each time with the initial data set anew on the finer points. */
  refineInitialData(): void {
    this.#memory.mostPoints = this.#affordablePoints();
    for (let pass = 0; pass < this.space.spec.levels; pass++) {
      this.#regridding.initialise();
      this.#regrid([]);
    }
    this.#count();
  }

  /** Regrids, if it is time to. */
  refineAfter(steps: number): void {
    if (steps === 0 || steps % this.space.spec.interval !== 0) return;
    this.#regridding.prepare?.();
    this.#regrid(this.#setting.state.declaredFields);
    this.#count();
    this.#regridding.settle();
  }

  get summary(): RefinementSummary {
    const { regrids, pointSum, pointPeak, patchSum, patchPeak } = this.#memory;
    return {
      regrids,
      meanPoints: pointSum / regrids,
      mostPoints: pointPeak,
      meanPatches: patchSum / regrids,
      mostPatches: patchPeak,
    };
  }

  #regrid(carried: Field[]): void {
    this.#estimator.estimate();
    let tolerance = Math.max(this.space.spec.tolerance, this.#memory.tolerance / RELENTING ** 2);
    let shapes = this.#shapesFor(tolerance);
    while (!shapes) {
      if (this.#memory.cappedAt < 0) {
        this.#memory.cappedAt = this.#setting.clock.time.value;
        this.#warnOfCap();
      }
      tolerance *= RELENTING;
      shapes = this.#shapesFor(tolerance);
    }
    this.#memory.tolerance = Math.min(tolerance, Number.MAX_VALUE);
    this.space.regrid(shapes, carried);
    this.#memory.boxes = shapes.flatMap(({ boxes }, n) =>
      boxes.flatMap(({ first, last }) => [n, ...first, ...last]),
    );
  }

  /** Undefined if they would not fit in memory. */
  #shapesFor(tolerance: number): LevelShape[] | undefined {
    const { components, levels, spec, grid } = this.space;
    const { mostPoints } = this.#memory;
    const boxes = components.map(({ base, levels: own }) => {
      const tags = own.map((level) => this.#estimator.tagsUnder(level, tolerance));
      return nestedBoxes(base.patch, tags, this.#rule);
    });
    const cells = boxes.flat(2).reduce((sum, box) => sum + boxSize(box), 0);
    if (cells * spec.ratio ** grid.dimension > mostPoints) return undefined;
    const shapes = levels.map((level) => level.shapeFor(boxes[level.component.number][level.number - 1]));
    return shapes.reduce((sum, { stored }) => sum + stored.size, 0) > mostPoints ? undefined : shapes;
  }

  #affordablePoints(): number {
    const { spec, grid, allFields } = this.space;
    const geometry = grid.patches.every(({ cartesian }) => cartesian) ? 0 : CURVILINEAR_BYTES[grid.dimension];
    const bytes = HEADROOM * 8 * allFields.length + LIST_BYTES + geometry;
    return Math.floor(Math.min(spec.memoryBytes, this.#freeBytes) / bytes);
  }

  #warnOfCap(): void {
    const { cappedAt, mostPoints } = this.#memory;
    const { node, memoryBytes } = this.space.spec;
    const remedy = `${memoryBytes < this.#freeBytes ? 'Allow more memory, raise' : 'Raise'} the tolerance, or use fewer levels.`;
    this.#setting.warn({
      severity: 'warning',
      node,
      parameter: 'memory',
      message: `At t = ${formatNumber(cappedAt)} the levels needed more than the ${mostPoints.toLocaleString('en')} points that fit in memory, so only the roughest places were refined. ${remedy}`,
    });
  }

  #count(): void {
    const memory = this.#memory;
    const points = this.space.levels.reduce((sum, { shape }) => sum + shape.used.size, 0);
    const patches = memory.boxes.length / BOX_FIELDS;
    memory.regrids++;
    memory.pointSum += points;
    memory.pointPeak = Math.max(memory.pointPeak, points);
    memory.patchSum += patches;
    memory.patchPeak = Math.max(memory.patchPeak, patches);
  }

  #restore(): void {
    const { levels } = this.space;
    const saved = this.#memory.boxes;
    const boxes = levels.map((): IndexBox[] => []);
    for (let n = 0; n < saved.length; n += BOX_FIELDS) {
      const [first, last] = [1, 4].map((start) => tripleOf((axis) => saved[n + start + axis]));
      const limit = levels[saved[n]]?.parent.indices.cellBox.last;
      if (!limit?.every((most, axis) => first[axis] >= 0 && first[axis] <= last[axis] && last[axis] <= most))
        throw misfit();
      boxes[saved[n]].push({ first, last });
    }
    this.space.regrid(
      levels.map((level, n) => level.shapeFor(boxes[n])),
      [],
    );
    if (this.#memory.cappedAt >= 0) this.#warnOfCap();
  }
}

/** Lets outputs read the level on which each point lies. */
function offerLevel(space: RefinedSpace, model: Model): void {
  const field = space.field();
  space.onChange(() => {
    for (const { patch, number } of space.levels)
      field.data.fill(number, patch.offset, patch.offset + patch.mask.length);
  });
  model.quantities.set(LEVEL_FIELD, { at: (at) => at.value(field), stored: field });
}
