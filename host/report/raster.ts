import type { Corner, Extent } from './polygons.ts';

const LARGEST = { width: 1400, height: 900 };

/** A number at each pixel of a view of the plane, from the top left. NaN is where nothing is drawn. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
  readonly #place: (corner: Corner) => [number, number];

  constructor({ low, high }: Extent) {
    const [across, up] = [0, 1].map((axis) => high[axis] - low[axis]);
    const scale = Math.min((LARGEST.width - 1) / across, (LARGEST.height - 1) / up);
    [this.width, this.height] = [across, up].map((size) => 1 + (Math.round(scale * size) || 0));
    this.values = new Float32Array(this.width * this.height).fill(Number.NaN);
    this.#place = ({ x, y }) => [scale * (x - low[0]), scale * (high[1] - y)];
  }

  /** Linearly between the values at the corners. */
  fill(corners: Corner[], values: number[]): void {
    const places = corners.map(this.#place);
    for (let n = 2; n < places.length; n++)
      this.#triangle([places[0], places[n - 1], places[n]], [values[0], values[n - 1], values[n]]);
  }

  outline(corners: Corner[], value: number): void {
    const places = corners.map(this.#place);
    places.forEach(([x0, y0], n) => {
      const [x1, y1] = places[(n + 1) % places.length];
      const steps = Math.min(Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1)), 4 * LARGEST.width);
      for (let step = 0; step <= steps; step++) {
        const x = Math.round(x0 + ((x1 - x0) * step) / steps);
        const y = Math.round(y0 + ((y1 - y0) * step) / steps);
        if (x >= 0 && x < this.width && y >= 0 && y < this.height) this.values[y * this.width + x] = value;
      }
    });
  }

  #triangle([[x0, y0], [x1, y1], [x2, y2]]: number[][], [f0, f1, f2]: number[]): void {
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    const right = Math.min(this.width - 1, Math.max(x0, x1, x2));
    const bottom = Math.min(this.height - 1, Math.max(y0, y1, y2));
    for (let y = Math.max(0, Math.ceil(Math.min(y0, y1, y2))); y <= bottom; y++)
      for (let x = Math.max(0, Math.ceil(Math.min(x0, x1, x2))); x <= right; x++) {
        const a = ((x - x0) * (y2 - y0) - (x2 - x0) * (y - y0)) / area;
        const b = ((x1 - x0) * (y - y0) - (x - x0) * (y1 - y0)) / area;
        if (Math.min(a, b, 1 - a - b) >= -1e-9)
          this.values[y * this.width + x] = f0 + a * (f1 - f0) + b * (f2 - f0);
      }
  }
}
