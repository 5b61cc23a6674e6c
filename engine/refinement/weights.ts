import { type IndexBox, slab, wrapIndex } from '../grid/layout.ts';
import type { Lattice } from './lattice.ts';
import type { Component, Level } from './level.ts';
import type { RunSet } from './run-set.ts';

/**
 * Shares out one component's quadrature weights among its levels, over its volume or over one face. The base's
 * weights are read as the trapezoidal rule times a density, which holds the cell size and the share of the overlap.
 * Each cell then counts on the finest level that has it, with that density interpolated, so the total is unchanged.
 */
export class LevelWeights {
  readonly #component: Component;
  readonly #face: number | undefined;
  /** By the base's local index, periodic images included. */
  readonly #density: Float64Array;

  /** `weights` are by the base's local index. */
  constructor(component: Component, weights: Float64Array, face?: number) {
    const { base, hull } = component;
    const { cells, periods } = base.indices;
    this.#component = component;
    this.#face = face;
    const corners = new Float64Array(weights.length);
    this.#countCorners(corners, base, hull.whole);
    this.#density = new Float64Array(weights.length);
    const real = (index: number, axis: number): number => (index === periods[axis] ? 0 : index);
    for (let k = 0; k <= cells[2]; k++) {
      for (let j = 0; j <= cells[1]; j++) {
        for (let i = 0; i <= cells[0]; i++) {
          const point = base.find(real(i, 0), real(j, 1), real(k, 2));
          this.#density[base.find(i, j, k)] = corners[point] && weights[point] / corners[point];
        }
      }
    }
  }

  /** Writes the weights of the component's points, by global index. */
  write(field: Float64Array): void {
    const { base, hull, levels } = this.#component;
    const of = ({ patch }: Lattice): Float64Array =>
      field.subarray(patch.offset, patch.offset + patch.mask.length).fill(0);
    const weights = of(base);
    this.#countCorners(weights, base, hull.whole.without(levels[0].shape.cover));
    for (let point = 0; point < weights.length; point++) weights[point] *= this.#density[point];
    for (const [n, level] of levels.entries()) {
      const { ratio, factor, parent, shape } = level;
      const holes = hull.holes.intersection(shape.cover.coarsened(parent.factor));
      const cells = shape.cover.spread(ratio, 0, ratio - 1).without(holes.spread(factor, 0, factor - 1));
      const finer = levels[n + 1]?.shape.cover;
      const weights = of(level);
      this.#countCorners(weights, level, finer ? cells.without(finer) : cells);
      this.#scaleByDensity(weights, level);
    }
  }

  /** Adds one to each corner of each cell, or of its side on the face. */
  #countCorners(counts: Float64Array, lattice: Lattice, cells: RunSet): void {
    const { cellBox, periods, dimension } = lattice.indices;
    const face = this.#face;
    const normal = face === undefined ? -1 : face >> 1;
    const side = (face ?? 0) & 1;
    const box: IndexBox = normal < 0 ? cellBox : slab(cellBox, normal, side * cellBox.last[normal]);
    const ends = (axis: number): number[] => (axis === normal ? [side] : axis < dimension ? [0, 1] : [0]);
    const real = (index: number, axis: number): number =>
      periods[axis] ? wrapIndex(index, periods[axis]) : index;
    const [alongI, alongJ, alongK] = [0, 1, 2].map(ends);
    cells.within(box).forEachRun((first, last, j, k) => {
      for (const dk of alongK) {
        for (const dj of alongJ) {
          const [row, plane] = [real(j + dj, 1), real(k + dk, 2)];
          const start = lattice.find(first, row, plane);
          if (alongI.includes(0)) counts[start]++;
          for (let point = start + 1; point <= start + last - first; point++) counts[point] += 2;
          if (alongI.includes(1)) counts[lattice.find(real(last + 1, 0), row, plane)]++;
        }
      }
    });
  }

  #scaleByDensity(weights: Float64Array, level: Level): void {
    const { base } = this.#component;
    const { cells, dimension } = base.indices;
    const { factor } = level;
    const density = this.#density;
    const [, alongJ, alongK] = base.patch.layout.strides;
    const scale = factor ** (this.#face === undefined ? -dimension : 1 - dimension);
    level.shape.used.forEachRun((first, last, j, k) => {
      const [v, w] = [(j % factor) / factor, (k % factor) / factor];
      const row = base.find(0, Math.floor(j / factor), Math.floor(k / factor));
      const inPlane = (point: number): number =>
        density[point] + v * (density[point + alongJ] - density[point]);
      const onLine = (point: number): number =>
        scale * (w === 0 ? inPlane(point) : (1 - w) * inPlane(point) + w * inPlane(point + alongK));
      const shift = level.find(first, j, k) - first;
      for (let cell = Math.floor(first / factor); cell * factor <= last; cell++) {
        const low = onLine(row + cell);
        const slope = cell < cells[0] ? (onLine(row + cell + 1) - low) / factor : 0;
        const end = Math.min(last, (cell + 1) * factor - 1);
        for (let i = Math.max(first, cell * factor); i <= end; i++)
          weights[i + shift] *= low + slope * (i - cell * factor);
      }
    });
  }
}
