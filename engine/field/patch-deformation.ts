import type { Vectors } from '../geometry/motion.ts';
import { vertexVelocities } from '../grid/deforming/walls.ts';
import type { Patch } from '../grid/overset-grid.ts';
import type { Heap } from '../kernel/heap.ts';

/** Keeps the vertices, rates and metrics of a deforming patch up to date. */
export class PatchDeformation {
  /** By local index. They stay zero on the coarse levels of multigrid. */
  readonly velocity: Vectors;
  /** It is exact on the walls. Elsewhere it lacks the terms in the square of the velocity. */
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
    copy(this.acceleration, patch.spread?.((patch.pose?.walls ?? []).map((wall) => wall.acceleration)));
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
