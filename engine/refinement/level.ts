import { boundaryFaces, type Face } from '../field/region.ts';
import { movement } from '../geometry/motion.ts';
import { createLayout, type IndexBox, tripleOf, wrapIndex } from '../grid/layout.ts';
import { type Patch, PointKind } from '../grid/overset-grid.ts';
import { placedVertices } from '../grid/placed-patch.ts';
import type { Hull } from './hull.ts';
import { type IndexSpace, indexSpaceOf } from './index-space.ts';
import type { Lattice } from './lattice.ts';
import { classified, type LevelShape, shapeLevel } from './level-shape.ts';
import type { RunSet } from './run-set.ts';

/** A component grid with all that refines it. */
export interface Component {
  /** Its place in the grid. */
  number: number;
  base: Lattice;
  hull: Hull;
  /** From the first level above the base. */
  levels: Level[];
}

/**
 * All the boxes of one level of one component, as one patch that lasts the whole run. The patch's layout is that
 * of the component refined all over, but its local indices number only the points that are stored.
 */
export class Level implements Lattice {
  readonly patch: Patch;
  readonly faces: Face[];
  readonly indices: IndexSpace;
  readonly factor: number;
  readonly ratio: number;
  /** From 1. */
  readonly number: number;
  readonly component: Component;
  readonly parent: Lattice;
  shape: LevelShape;
  /** The base at t = 0, and where the level's points would have been then. */
  readonly #start: Patch;
  #startVertices: Float64Array[];

  constructor(component: Component, ratio: number) {
    const base = component.base.patch;
    const { cartesian, layout } = base;
    this.component = component;
    this.parent = component.levels.at(-1) ?? component.base;
    this.number = component.levels.length + 1;
    this.ratio = ratio;
    this.factor = ratio ** this.number;
    this.indices = indexSpaceOf(base, this.factor);
    this.patch = {
      ...base,
      layout: createLayout(this.indices.cells.slice(0, layout.dimension), layout.ghosts),
      cartesian: cartesian && {
        lower: cartesian.lower,
        spacing: tripleOf((axis) => cartesian.spacing[axis] / (axis < layout.dimension ? this.factor : 1)),
      },
      vertices: base.vertices?.map(() => new Float64Array(0)),
      mask: new Uint8Array(0),
      refinement: { level: this.number, base: component.number, factor: this.factor, first: [0, 0, 0] },
    };
    this.#start = base;
    this.#startVertices = this.patch.vertices ?? [];
    this.faces = boundaryFaces(this.patch);
    this.shape = this.shapeFor([]);
  }

  find(i: number, j: number, k: number): number {
    return this.shape.stored.find(i, j, k);
  }

  /** The local index of the real point that a vertex is, or is a periodic image of. */
  findReal(i: number, j: number, k: number): number {
    const { periods } = this.indices;
    return this.find(
      periods[0] ? wrapIndex(i, periods[0]) : i,
      periods[1] ? wrapIndex(j, periods[1]) : j,
      periods[2] ? wrapIndex(k, periods[2]) : k,
    );
  }

  shapeFor(boxes: IndexBox[]): LevelShape {
    return shapeLevel(this.component.base.patch, this.component.hull, this, boxes);
  }

  /** Visits some of the stored points, with the local index of each. */
  forEachOf(points: RunSet, visit: (point: number, i: number, j: number, k: number) => void): void {
    points.forEachRun((first, last, j, k) => {
      const shift = this.find(first, j, k) - first;
      for (let i = first; i <= last; i++) visit(i + shift, i, j, k);
    });
  }

  forEachImage(visit: (image: number, real: number) => void): void {
    const { periods } = this.indices;
    if (!periods.some(Boolean)) return;
    const { reached } = this.shape;
    this.forEachOf(reached.without(reached.wrapped(periods)), (image, i, j, k) =>
      visit(image, this.findReal(i, j, k)),
    );
  }

  /** Takes a new shape, whose values lie from `offset` on in a field. */
  become(shape: LevelShape, offset: number): void {
    const before = this.shape;
    this.shape = shape;
    this.patch.offset = offset;
    this.#paintMask();
    if (!this.patch.vertices) return;
    this.#startVertices = this.#placeVertices(before.stored, this.#startVertices);
    this.#moveVertices();
  }

  /** Keeps its boxes, and goes where its base has gone. */
  followBase(hullHasChanged: boolean): void {
    const { base, hull } = this.component;
    if (hullHasChanged) {
      this.shape = classified(this.shape, base.patch, hull, this.factor);
      this.#paintMask();
    }
    if (!base.patch.pose) return;
    this.patch.pose = base.patch.pose;
    this.patch.mapping = base.patch.mapping;
    this.#moveVertices();
  }

  paint(points: RunSet, kind: number): void {
    points.forEachRun((first, last, j, k) => {
      const start = this.find(first, j, k);
      this.patch.mask.fill(kind, start, start + last - first + 1);
    });
  }

  #paintMask(): void {
    const mask = new Uint8Array(this.shape.stored.size);
    this.patch.mask = mask;
    this.paint(this.shape.used, PointKind.interpolation);
    this.paint(this.shape.discretization, PointKind.discretization);
    this.forEachImage((image, real) => {
      mask[image] = mask[real];
    });
  }

  #moveVertices(): void {
    const [from, to] = [this.#start.pose, this.patch.pose];
    this.patch.vertices =
      from && to ? placedVertices(this.#startVertices, movement(from, to)) : this.#startVertices;
  }

  /** Only points that are new ask the mapping. */
  #placeVertices(before: RunSet, known: Float64Array[]): Float64Array[] {
    const { stored } = this.shape;
    const { mapping } = this.#start;
    const { cells } = this.indices;
    const vertices = known.map(() => new Float64Array(stored.size));
    stored.intersection(before).forEachRun((first, last, j, k) => {
      const [from, to] = [before.find(first, j, k), stored.find(first, j, k)];
      for (let a = 0; a < vertices.length; a++) {
        const [source, target] = [known[a], vertices[a]];
        for (let n = 0; n <= last - first; n++) target[to + n] = source[from + n];
      }
    });
    const [r, x] = [new Float64Array(3), new Float64Array(3)];
    this.forEachOf(stored.without(before), (point, i, j, k) => {
      r[0] = i / cells[0];
      r[1] = j / cells[1];
      r[2] = k / (cells[2] || 1);
      mapping.evaluate(x, r);
      for (let a = 0; a < vertices.length; a++) vertices[a][point] = x[a];
    });
    return vertices;
  }
}
