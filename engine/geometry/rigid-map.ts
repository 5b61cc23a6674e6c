import type { Bounds } from './bounds.ts';
import type { Placement } from './placement.ts';

/** A rigid placement in the form that hot loops want. In 2D it leaves z alone. */
export class RigidMap {
  /** Three rows, each of three entries of the rotation and then the shift. */
  readonly rows = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
  private readonly dimension: number;

  constructor({ matrix, shift }: Placement) {
    this.dimension = shift.length;
    for (let a = 0; a < shift.length; a++) {
      for (let m = 0; m < shift.length; m++) this.rows[4 * a + m] = matrix[a][m];
      this.rows[4 * a + 3] = shift[a];
    }
  }

  /** Writes the point that is moved to x. `out` may be x. */
  moveBack(out: Float64Array, x: Float64Array): void {
    const { rows } = this;
    const u = x[0] - rows[3];
    const v = x[1] - rows[7];
    const w = this.dimension === 3 ? x[2] - rows[11] : 0;
    out[0] = rows[0] * u + rows[4] * v + rows[8] * w;
    out[1] = rows[1] * u + rows[5] * v + rows[9] * w;
    out[2] = rows[2] * u + rows[6] * v + rows[10] * w;
  }

  /** Writes the bounds of all that is moved into a region. */
  moveBoundsBack(out: Bounds, region: Bounds): void {
    const { rows, dimension } = this;
    for (let m = 0; m < dimension; m++) {
      let low = 0;
      let high = 0;
      for (let a = 0; a < dimension; a++) {
        const from = rows[4 * a + m] * (region[a] - rows[4 * a + 3]);
        const to = rows[4 * a + m] * (region[a + 3] - rows[4 * a + 3]);
        low += Math.min(from, to);
        high += Math.max(from, to);
      }
      out[m] = low;
      out[m + 3] = high;
    }
  }
}
