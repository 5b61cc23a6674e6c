import { cross, dot, norm, rotated, unit, type Vector, vectorOf } from './vector.ts';

/** The affine map x → matrix * x + shift, in two or three dimensions, with the matrix by rows. */
export interface Placement {
  matrix: number[][];
  shift: number[];
}

export interface Movement {
  scale?: number[];
  /** Radians about `axis`, which is z unless given. */
  angle?: number;
  axis?: number[];
  centre?: number[];
  shift: number[];
}

export const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Scales and then rotates, both about the centre, and then shifts. */
export function placementOf({ scale, angle = 0, axis = [0, 0, 1], centre, shift }: Movement): Placement {
  const columns = AXES.map((direction) => rotated(direction, unit(vectorOf(axis)), angle));
  const matrix = shift.map((_, a) => shift.map((_, m) => withoutRounding(columns[m][a]) * (scale?.[m] ?? 1)));
  const fixed = centre ?? shift.map(() => 0);
  const moved = place({ matrix, shift: shift.map(() => 0) }, fixed);
  return { matrix, shift: shift.map((distance, a) => distance + fixed[a] - moved[a]) };
}

/** Turns z into a direction by the least rotation, and moves the origin to a point. */
export function placementAlong(direction: number[], origin: number[]): Placement {
  const target = unit(vectorOf(direction));
  const normal = cross(AXES[2], target);
  const axis = norm(normal) > 1e-12 ? normal : AXES[0];
  return placementOf({
    angle: Math.atan2(norm(normal), dot(AXES[2], target)),
    axis: [...axis],
    shift: origin,
  });
}

export function place({ matrix, shift }: Placement, x: ArrayLike<number>): number[] {
  return matrix.map((row, a) => row.reduce((sum, entry, m) => sum + entry * x[m], shift[a]));
}

/** One placement applied to the result of another. */
export function after(second: Placement, first: Placement): Placement {
  const matrix = second.matrix.map((row) =>
    row.map((_, m) => row.reduce((sum, entry, k) => sum + entry * first.matrix[k][m], 0)),
  );
  return { matrix, shift: place(second, first.shift) };
}

/** Right angles then give exact zeros and ones, so that a box stays Cartesian where it can. */
function withoutRounding(entry: number): number {
  return Math.abs(entry - Math.round(entry)) < 1e-15 ? Math.round(entry) + 0 : entry;
}

export function inverseOfRigid({ matrix, shift }: Placement): Placement {
  const transposed = matrix.map((row, a) => row.map((_, m) => matrix[m][a]));
  return {
    matrix: transposed,
    shift: transposed.map((row) => -row.reduce((sum, entry, m) => sum + entry * shift[m], 0)),
  };
}
