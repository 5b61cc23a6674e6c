import { type Rotation, rotate, undone } from '../../geometry/rotation.ts';
import { type Vector, vectorOf } from '../../geometry/vector.ts';

/** A linear part and then an angular one: a velocity and a spin, their rates, or a force and a torque. */
export type Screw = number[];

/** A linear map of screws, such as a mass matrix. */
export type ScrewMap = (screw: Screw) => Screw;

export const STILL: Screw = [0, 0, 0, 0, 0, 0];

export const NO_LOAD: ScrewMap = () => STILL;

export function linearPart(screw: Screw): Vector {
  return vectorOf(screw);
}

export function angularPart(screw: Screw): Vector {
  return [screw[3], screw[4], screw[5]];
}

/** a + factor * b */
export function combined(a: Screw, b: Screw, factor = 1): Screw {
  return a.map((entry, n) => entry + factor * b[n]);
}

export function inner(a: Screw, b: Screw): number {
  return a.reduce((sum, entry, n) => sum + entry * b[n], 0);
}

export function rotatedScrew(rotation: Rotation, screw: Screw): Screw {
  return [...rotate(rotation, linearPart(screw)), ...rotate(rotation, angularPart(screw))];
}

/** R M R^T, for a matrix that is given by rows in the body's frame. */
export function carriedMatrix(rotation: Rotation, matrix: Screw[]): ScrewMap {
  return (screw) => {
    const own = rotatedScrew(undone(rotation), screw);
    return rotatedScrew(
      rotation,
      matrix.map((row) => inner(row, own)),
    );
  };
}
