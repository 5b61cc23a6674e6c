import type { Exchange, Patch } from '../overset-grid.ts';
import type { Stencil } from '../stencil.ts';

export function emptyExchange(size: number, dimension: number): Omit<Exchange, 'receiver' | 'donor'> {
  return {
    points: new Int32Array(size),
    coordinates: new Float64Array(dimension * size),
    corners: new Int32Array(dimension * size),
    widths: new Uint8Array(size),
  };
}

/** The points of one exchange, each with its stencil in the donor. */
export function packExchange(
  { layout }: Patch,
  group: [number, Stencil][],
): Omit<Exchange, 'receiver' | 'donor'> {
  const { dimension, cells } = layout;
  const { points, coordinates, corners, widths } = emptyExchange(group.length, dimension);
  group.forEach(([point, { s, corner, width }], n) => {
    points[n] = point;
    widths[n] = width;
    for (let axis = 0; axis < dimension; axis++) {
      coordinates[dimension * n + axis] = s[axis] / cells[axis];
      corners[dimension * n + axis] = corner[axis];
    }
  });
  return { points, coordinates, corners, widths };
}
