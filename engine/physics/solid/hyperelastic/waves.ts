// Plane waves in a strained material, from its acoustic tensor T.
import { sequence } from '../../../arrays.ts';
import { cofactors } from '../../../kernel/cofactors.ts';
import { add, divide, dot, max, min, multiply, type Real, sqrt, subtract } from '../../../kernel/real.ts';
import type { Impedance } from '../elastic/riemann.ts';
import { blend, composed, determinant, shifted, solved, type Tensor, times, trace } from '../tensors.ts';

/** Each gains about a digit. The root only weighs the jump between two states, so its error changes no order. */
const ROOT_ITERATIONS = 5;
/** Keeps a side of a cell finite for the step in which its neighbours lose their waves, so that they can report it. */
const LEAST_DETERMINANT_SHARE = 1e-12;

/** The square root of a positive symmetric tensor, by the theorem of Cayley and Hamilton. */
function squareRoot(T: Tensor): Tensor {
  const size = trace(T);
  const least = multiply(LEAST_DETERMINANT_SHARE, ...T.map(() => size));
  const volume = sqrt(max(determinant(T), least));
  if (T.length === 2) return blend([divide(1, sqrt(add(size, multiply(2, volume)))), shifted(T, volume)]);
  // The root's invariants obey first^2 = tr T + 2 second and second^2 = tr cof T + 2 first volume.
  const secondOf = (first: Real): Real => sqrt(add(trace(cofactors(T)), multiply(2, first, volume)));
  const first = sequence(ROOT_ITERATIONS).reduce<Real>(
    (guess) => sqrt(add(size, multiply(2, secondOf(guess)))),
    sqrt(multiply(3, size)),
  );
  const second = secondOf(first);
  const powers = blend([-1, composed(T, T)], [subtract(multiply(first, first), second), T]);
  const scale = divide(1, subtract(multiply(first, second), volume));
  return blend([scale, shifted(powers, multiply(first, volume))]);
}

/** Z = sqrt(rho T). */
export function impedanceOf(T: Tensor, density: Real): Impedance {
  const Z = blend([sqrt(density), squareRoot(T)]);
  return { forceOf: (velocity) => times(Z, velocity), velocityOf: (force) => solved(Z, force) };
}

/** The largest eigenvalue. In 3D it is a bound, which is met where the two shear waves are equally fast. */
export function largestModulus(T: Tensor): Real {
  const mean = multiply(1 / T.length, trace(T));
  const spread = shifted(T, multiply(-1, mean)).flat();
  return add(mean, sqrt(multiply(1 - 1 / T.length, dot(spread, spread))));
}

/** Positive if every wave has a real speed. */
export function leastMinor(T: Tensor): Real {
  const minors = T.slice(1).map((_, n) => determinant(T.slice(0, n + 2).map((row) => row.slice(0, n + 2))));
  return minors.reduce((least, minor) => min(least, minor), T[0][0]);
}
