import type { Vector } from '../../../engine/geometry/vector.ts';
import type { Figure } from '../picture.ts';

/** Gathers lines into one figure. */
export class Strokes {
  readonly #points: number[] = [];
  readonly #cells: number[] = [];

  add(path: Vector[]): this {
    path.forEach((point, n) => {
      const index = this.#points.push(point[0], point[1], point[2]) / 3 - 1;
      if (n > 0) this.#cells.push(index - 1, index);
    });
    return this;
  }

  figure(): Figure {
    return { points: new Float32Array(this.#points), cells: new Uint32Array(this.#cells) };
  }
}

/** A figure in which each point stands by itself. */
export function dots(points: Float32Array): Figure {
  return { points, cells: new Uint32Array(points.length / 3).map((_, n) => n) };
}
