import { Combinations } from '../field/combinations.ts';
import { meetings } from '../field/region.ts';
import type { Space } from '../field/space.ts';
import { type OversetGrid, PointKind } from '../grid/overset-grid.ts';
import { FringeSearch, type Holder } from './fringe-search.ts';
import { addStencil, type Lattice } from './lattice.ts';
import type { Component, Level } from './level.ts';
import { addExtrapolations } from './level-ghosts.ts';
import type { RunSet } from './run-set.ts';
import { SumList } from './sum-list.ts';

/** The stencil between levels is symmetric about a cell, so it has an even width. */
export function widthBetweenLevels(interpolationWidth: number): number {
  return 2 * Math.ceil(interpolationWidth / 2);
}

/** The lists by which values pass between levels, across overlaps on a level, and to the ghosts of the levels. */
export class LevelLinks {
  /** To each covered discretization point from the one above it, finest first. */
  readonly injection: Combinations;
  /** To the interpolation points of each level, from the first up. */
  readonly interpolations: Combinations[];
  readonly faceExtrapolation: Combinations;
  readonly cornerExtrapolation: Combinations;
  /** How many fringe points take values from their own level of another component, and how many there are. */
  readonly fringe = { sameLevel: 0, all: 0 };
  readonly #space: Space;
  readonly #components: Component[];
  readonly #tiers: Level[][];
  /** For each level, the rows that read a parent and then those of the fringe. */
  readonly #interpolationLists: { sums: SumList; fromParents: number }[];
  #searches = new Map<Level, FringeSearch>();
  #searched: OversetGrid | undefined;
  readonly #sums = new SumList();
  readonly #copies = new SumList();
  readonly #baseCopies: number;
  readonly #s = new Float64Array(3);

  /** `tiers` has each level of all the components. */
  constructor(space: Space, components: Component[], tiers: Level[][]) {
    const empty = (): Combinations => new Combinations(space.runtime, []);
    this.#space = space;
    this.#components = components;
    this.#tiers = tiers;
    this.#interpolationLists = tiers.map(() => ({ sums: new SumList(), fromParents: 0 }));
    this.injection = empty();
    this.interpolations = tiers.map(empty);
    this.faceExtrapolation = empty();
    this.cornerExtrapolation = empty();
    for (const row of space.periodicCopies.rows()) this.#copies.addRow(row);
    this.#baseCopies = this.#copies.count;
  }

  /** After a regrid, or a move. If no mask has changed, only the fringes need new donors. */
  follow(masksHaveChanged = true): void {
    const { grid } = this.#space;
    if (grid !== this.#searched) this.#searches = new Map();
    this.#searched = grid;
    if (masksHaveChanged) this.#followMasks();
    this.fringe.sameLevel = this.fringe.all = 0;
    for (const [n, tier] of this.#tiers.entries()) {
      const { sums, fromParents } = this.#interpolationLists[n];
      sums.cut(fromParents);
      for (const level of tier) this.#addFringe(sums, level);
      this.interpolations[n].loadPacked(sums);
    }
  }

  /** For points of a level that a move has uncovered. They are looked up in `grid`, as a fringe's would be. */
  addExposed(sums: SumList, level: Level, points: RunSet, grid: OversetGrid): void {
    if (points.size > 0) this.#addFromOthers(sums, level, points, new FringeSearch(grid, level));
  }

  #followMasks(): void {
    const sums = this.#sums;
    const levels = this.#tiers.flat();
    sums.cut();
    for (const level of levels.toReversed()) addInjections(sums, level);
    this.injection.loadPacked(sums);

    for (const [n, tier] of this.#tiers.entries()) {
      const list = this.#interpolationLists[n];
      list.sums.cut();
      for (const level of tier) {
        const { used, discretization, fringe } = level.shape;
        this.addFromParent(list.sums, level, used.without(discretization).without(fringe));
      }
      list.fromParents = list.sums.count;
    }

    for (const atCorners of [false, true]) {
      sums.cut();
      for (const level of levels)
        for (const faces of meetings(level.faces))
          if (faces.length > 1 === atCorners) addExtrapolations(sums, level, faces, this.#space.order + 1);
      (atCorners ? this.cornerExtrapolation : this.faceExtrapolation).loadPacked(sums);
    }

    const copies = this.#copies.cut(this.#baseCopies);
    for (const level of levels) {
      const { offset } = level.patch;
      level.forEachImage((image, real) => copies.addCopy(offset + image, offset + real));
    }
    this.#space.periodicCopies.loadPacked(copies);
  }

  addFromParent(sums: SumList, level: Level, points: RunSet): void {
    level.forEachOf(points, (point, i, j, k) => this.#addOneFromParent(sums, level, point, i, j, k));
  }

  /** Adds a stencil of discretization points on one level of the first holder that has one. */
  addFromHolders(sums: SumList, target: number, holders: Holder[], levelNumber: number): boolean {
    const s = this.#s;
    for (const holder of holders) {
      const { base, levels } = this.#components[holder.component];
      const lattice: Lattice = levelNumber === 0 ? base : levels[levelNumber - 1];
      if (lattice.patch.mask.length === 0) continue;
      for (let axis = 0; axis < 3; axis++) s[axis] = lattice.factor * holder.s[axis];
      if (addStencil(sums, target, lattice, s, this.#space.grid.spec.interpolationWidth, true)) return true;
    }
    return false;
  }

  #addOneFromParent(sums: SumList, level: Level, point: number, i: number, j: number, k: number): void {
    const s = this.#s;
    s[0] = i / level.ratio;
    s[1] = j / level.ratio;
    s[2] = k / level.ratio;
    for (let width = widthBetweenLevels(this.#space.grid.spec.interpolationWidth); width >= 2; width--)
      if (addStencil(sums, level.patch.offset + point, level.parent, s, width, false)) return;
    throw new Error(`Level ${level.number} of ${level.patch.name} is not nested at ${i}, ${j}, ${k}.`);
  }

  #addFringe(sums: SumList, level: Level): void {
    const { fringe } = level.shape;
    if (fringe.size === 0) return;
    const search = this.#searches.get(level) ?? new FringeSearch(this.#space.grid, level);
    this.#searches.set(level, search);
    search.startRegrid();
    this.fringe.all += fringe.size;
    this.fringe.sameLevel += this.#addFromOthers(sums, level, fringe, search);
  }

  /**
   * The same level of another component comes first, then the level below there, and last the point's own parent.
   * Gives the number of the first kind.
   */
  #addFromOthers(sums: SumList, level: Level, points: RunSet, search: FringeSearch): number {
    let sameLevel = 0;
    level.forEachOf(points, (point, i, j, k) => {
      const target = level.patch.offset + point;
      const holders = search.holders(i, j, k);
      if (this.addFromHolders(sums, target, holders, level.number)) sameLevel++;
      else if (!this.addFromHolders(sums, target, holders, level.number - 1))
        this.#addOneFromParent(sums, level, point, i, j, k);
    });
    return sameLevel;
  }
}

function addInjections(sums: SumList, level: Level): void {
  const { parent, ratio, patch } = level;
  const { mask, offset } = parent.patch;
  level.shape.discretization.forEachRun((first, last, j, k) => {
    if (j % ratio !== 0 || k % ratio !== 0) return;
    const shift = patch.offset + level.find(first, j, k) - first;
    for (let i = Math.ceil(first / ratio); i * ratio <= last; i++) {
      const point = parent.find(i, j / ratio, k / ratio);
      if (mask[point] === PointKind.discretization) sums.addCopy(offset + point, shift + i * ratio);
    }
  });
}
