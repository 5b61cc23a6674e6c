import { divide, multiply } from '../../../kernel/real.ts';
import { differenceOf, magnitude, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import type { ByWave } from '../hooke.ts';
import { stretched, type Vector } from '../tensors.ts';

/** The velocity beside a surface, and the stress there times the surface's area vector. */
export interface SideState {
  velocity: Vector;
  force: Vector;
}

/** How the jumps of velocity and force go together in waves that cross a surface. */
export interface Impedance {
  forceOf(velocity: Vector): Vector;
  velocityOf(force: Vector): Vector;
}

/** For pressure waves that move the material straight across the surface, and shear waves that move it along. */
export function isotropicImpedance(area: Vector, { pressure, shear }: ByWave): Impedance {
  const size = magnitude(area);
  const inverse = divide(1, size);
  const normal = scaled(inverse, area);
  return {
    forceOf: (velocity) => stretched(velocity, normal, multiply(size, pressure), multiply(size, shear)),
    velocityOf: (force) =>
      stretched(force, normal, multiply(inverse, divide(1, pressure)), multiply(inverse, divide(1, shear))),
  };
}

/** The exact state between two others, which the waves leave behind. The area vector points to the right. */
export function solveRiemann(left: SideState, right: SideState, impedance: Impedance): SideState {
  const drive = impedance.velocityOf(differenceOf(right.force, left.force));
  const drag = impedance.forceOf(differenceOf(right.velocity, left.velocity));
  return {
    velocity: scaled(0.5, sumOf(left.velocity, right.velocity, drive)),
    force: scaled(0.5, sumOf(left.force, right.force, drag)),
  };
}
