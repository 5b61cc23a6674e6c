import { divide, dot, multiply, sqrt } from '../../../kernel/real.ts';
import type { ByWave } from '../hooke.ts';
import { less, scaled, stretched, sumOf, type Vector } from '../tensors.ts';

/** The velocity beside a surface, and the stress there times the surface's area vector. */
export interface SideState {
  velocity: Vector;
  force: Vector;
}

/** The exact state between two others, which pressure and shear waves leave behind. `area` points to the right. */
export function solveRiemann(left: SideState, right: SideState, area: Vector, impedances: ByWave): SideState {
  const size = sqrt(dot(area, area));
  const inverse = divide(1, size);
  const normal = scaled(inverse, area);
  const { pressure, shear } = impedances;
  const drive = stretched(
    less(right.force, left.force),
    normal,
    multiply(inverse, divide(1, pressure)),
    multiply(inverse, divide(1, shear)),
  );
  const drag = stretched(
    less(right.velocity, left.velocity),
    normal,
    multiply(size, pressure),
    multiply(size, shear),
  );
  return {
    velocity: scaled(0.5, sumOf(left.velocity, right.velocity, drive)),
    force: scaled(0.5, sumOf(left.force, right.force, drag)),
  };
}
