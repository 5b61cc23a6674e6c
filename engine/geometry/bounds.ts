/** An axis-aligned box: the least x, y and z, then the greatest. In 2D, z is 0. */
export type Bounds = Float64Array;

export function emptyBounds(): Bounds {
  return new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
}

export function includePoint(bounds: Bounds, x: ArrayLike<number>): void {
  for (let a = 0; a < 3; a++) {
    if (x[a] < bounds[a]) bounds[a] = x[a];
    if (x[a] > bounds[a + 3]) bounds[a + 3] = x[a];
  }
}

export function boundsAround(points: ArrayLike<number>[]): Bounds {
  const bounds = emptyBounds();
  for (const point of points) includePoint(bounds, point);
  return bounds;
}

export function unionOf(one: Bounds, other: Bounds): Bounds {
  return one.map((value, n) => (n < 3 ? Math.min(value, other[n]) : Math.max(value, other[n])));
}

export function diagonalOf(bounds: Bounds): number {
  return Math.hypot(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]);
}

export function grown(bounds: Bounds, margin: number): Bounds {
  return bounds.map((value, n) => (n < 3 ? value - margin : value + margin));
}

export function shifted(bounds: Bounds, shift: ArrayLike<number>): Bounds {
  return bounds.map((value, n) => value + shift[n % 3]);
}

export function intersects(one: Bounds, other: Bounds, dimension: number): boolean {
  for (let a = 0; a < dimension; a++) {
    if (!(one[a] <= other[a + 3] && other[a] <= one[a + 3])) return false;
  }
  return true;
}

export function contains(bounds: Bounds, x: ArrayLike<number>, dimension: number): boolean {
  for (let a = 0; a < dimension; a++) if (!(x[a] >= bounds[a] && x[a] <= bounds[a + 3])) return false;
  return true;
}
