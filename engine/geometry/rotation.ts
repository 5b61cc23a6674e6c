import { cross, norm, plus, times, type Vector } from './vector.ts';

/** A rotation as a unit quaternion: its vector part, and then its scalar one. */
export type Rotation = readonly [number, number, number, number];

export const NO_ROTATION: Rotation = [0, 0, 0, 1];

/** The rotation, followed by one about the direction of `turn` by its length. */
export function turned([x, y, z, w]: Rotation, turn: Vector): Rotation {
  const angle = norm(turn);
  if (angle === 0) return [x, y, z, w];
  const [axis, cos] = [times(Math.sin(angle / 2) / angle, turn), Math.cos(angle / 2)];
  const vector = plus(plus(cross(axis, [x, y, z]), [x, y, z], cos), axis, w);
  const scalar = cos * w - axis[0] * x - axis[1] * y - axis[2] * z;
  const length = Math.hypot(...vector, scalar);
  return [vector[0] / length, vector[1] / length, vector[2] / length, scalar / length];
}

export function rotate([x, y, z, w]: Rotation, vector: Vector): Vector {
  const twice = times(2, cross([x, y, z], vector));
  return plus(plus(vector, twice, w), cross([x, y, z], twice));
}

export function undone([x, y, z, w]: Rotation): Rotation {
  return [-x, -y, -z, w];
}
