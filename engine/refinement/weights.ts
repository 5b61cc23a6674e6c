import { HERE, type Offset } from '../field/field.ts';
import { type Face, outward } from '../field/region.ts';
import { type IndexBox, slab } from '../grid/layout.ts';
import type { Lattice } from './lattice.ts';
import type { Component } from './level.ts';
import { RunSet } from './run-set.ts';

/**
 * Shares out one component's quadrature weights among its levels, over its volume or over one face. The base's
 * weights are read as the trapezoidal rule times a density, which holds the cell size and the share of the overlap.
 * Each cell then counts on the finest level that has it, with that density interpolated, so the total is unchanged.
 */
export class LevelWeights {
  readonly #component: Component;
  readonly #face: Face | undefined;
  /** From a point to where its weight is kept. */
  readonly #step: Offset;
  readonly #basePoints: RunSet;
  /** By the base's local index, periodic images included. */
  readonly #density: Float64Array;

  /** `weights` are those of the unrefined grid, by global index. A face keeps its weights in its first ghosts. */
  constructor(component: Component, weights: Float64Array, face?: Face) {
    const { base, hull } = component;
    const { cells, periods, dimension, realBox } = base.indices;
    const { offset, layout } = base.patch;
    this.#component = component;
    this.#face = face;
    this.#step = face ? outward(face) : HERE;
    this.#basePoints = RunSet.ofBoxes(dimension, [realBox]);
    this.#density = new Float64Array(layout.size);
    const corners = new Float64Array(layout.size);
    this.#countCorners(corners, base, hull.whole);
    const real = (index: number, axis: number): number => (index === periods[axis] ? 0 : index);
    RunSet.ofBoxes(dimension, [this.#restricted({ first: [0, 0, 0], last: cells })]).forEachRun(
      (first, last, j, k) => {
        for (let i = first; i <= last; i++) {
          const point = this.#placeOf(base, real(i, 0), real(j, 1), real(k, 2));
          this.#density[base.find(i, j, k)] = corners[point] && weights[offset + point] / corners[point];
        }
      },
    );
  }

  /** Into a field of zeros. */
  write(field: Float64Array): void {
    const { base, hull, levels } = this.#component;
    const weigh = (lattice: Lattice, cells: RunSet, points: RunSet, finer?: RunSet): void => {
      const weights = field.subarray(lattice.patch.offset);
      this.#countCorners(weights, lattice, finer ? cells.without(finer) : cells);
      this.#scaleByDensity(weights, lattice, points);
    };
    weigh(base, hull.whole, this.#basePoints, levels[0].shape.cover);
    for (const [n, level] of levels.entries()) {
      const { ratio, factor, parent, shape } = level;
      const holes = hull.holes.intersection(shape.cover.coarsened(parent.factor));
      const cells = shape.cover.spread(ratio, 0, ratio - 1).without(holes.spread(factor, 0, factor - 1));
      weigh(level, cells, shape.used, levels[n + 1]?.shape.cover);
    }
  }

  #restricted(box: IndexBox): IndexBox {
    return this.#face ? slab(box, this.#face.axis, this.#face.side * box.last[this.#face.axis]) : box;
  }

  #placeOf(lattice: Lattice, i: number, j: number, k: number): number {
    return lattice.find(i + this.#step[0], j + this.#step[1], k + this.#step[2]);
  }

  /** Adds one to each corner of each cell, or of its side on the face. */
  #countCorners(counts: Float64Array, lattice: Lattice, cells: RunSet): void {
    const { cellBox, periods, dimension } = lattice.indices;
    const face = this.#face;
    const [alongI, alongJ, alongK] = [0, 1, 2].map((axis) =>
      axis === face?.axis ? [face.side] : axis < dimension ? [0, 1] : [0],
    );
    const real = (index: number, axis: number): number => (index === periods[axis] ? 0 : index);
    cells.within(this.#restricted(cellBox)).forEachRun((first, last, j, k) => {
      for (const dk of alongK) {
        for (const dj of alongJ) {
          const [row, plane] = [real(j + dj, 1), real(k + dk, 2)];
          const start = this.#placeOf(lattice, first, row, plane);
          if (alongI.includes(0)) counts[start]++;
          for (let point = start + 1; point <= start + last - first; point++) counts[point] += 2;
          if (alongI.includes(1)) counts[this.#placeOf(lattice, real(last + 1, 0), row, plane)]++;
        }
      }
    });
  }

  #scaleByDensity(weights: Float64Array, lattice: Lattice, points: RunSet): void {
    const { base } = this.#component;
    const { factor, indices } = lattice;
    const density = this.#density;
    const [, alongJ, alongK] = base.patch.layout.strides;
    const scale = factor ** ((this.#face ? 1 : 0) - indices.dimension);
    points.within(this.#restricted(indices.realBox)).forEachRun((first, last, j, k) => {
      const [v, w] = [(j % factor) / factor, (k % factor) / factor];
      const row = base.find(0, Math.floor(j / factor), Math.floor(k / factor));
      const inPlane = (point: number): number => (1 - v) * density[point] + v * density[point + alongJ];
      const onLine = (point: number): number =>
        scale * (w === 0 ? inPlane(point) : (1 - w) * inPlane(point) + w * inPlane(point + alongK));
      const shift = this.#placeOf(lattice, first, j, k) - first;
      let high = onLine(row + Math.floor(first / factor));
      for (let cell = Math.floor(first / factor); cell * factor <= last; cell++) {
        const low = high;
        high = onLine(row + cell + 1);
        const end = Math.min(last, (cell + 1) * factor - 1);
        for (let i = Math.max(first, cell * factor); i <= end; i++)
          weights[i + shift] *= low + ((high - low) * (i - cell * factor)) / factor;
      }
    });
  }
}
