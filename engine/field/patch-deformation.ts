import type { Vectors } from '../geometry/motion.ts';
import { vertexVelocities, wallPoints } from '../grid/deforming/walls.ts';
import type { Patch } from '../grid/overset-grid.ts';
import type { Heap } from '../kernel/heap.ts';

/** Keeps the vertices, rates and metrics of a deforming patch up to date. */
export class PatchDeformation {
  /** By local index. They stay zero on the coarse levels of multigrid. */
  readonly velocity: Vectors;
  /** Only boundary conditions need it, so it is kept at the walls alone. */
  readonly acceleration: Vectors;
  readonly #vertices: Vectors;
  readonly #updateMetrics: () => void;

  constructor(heap: Heap, patch: Patch, vertices: Vectors, updateMetrics: () => void) {
    [this.velocity, this.acceleration] = [0, 1].map(() => vertices.map(({ length }) => heap.reals(length)));
    this.#vertices = vertices;
    this.#updateMetrics = updateMetrics;
    this.followRates(patch);
  }

  followRates(patch: Patch): void {
    copy(this.velocity, vertexVelocities(patch));
    if (!patch.spread) return;
    for (const { face, acceleration } of patch.pose?.walls ?? []) {
      const points = wallPoints(patch, face);
      for (const [axis, values] of acceleration.entries())
        for (let n = 0; n < points.length; n++) this.acceleration[axis][points[n]] = values[n];
    }
  }

  follow(patch: Patch): void {
    this.followRates(patch);
    copy(this.#vertices, patch.vertices);
    this.#updateMetrics();
  }
}

function copy(to: Vectors, from: Vectors = []): void {
  for (const [axis, values] of from.entries()) to[axis].set(values);
}
