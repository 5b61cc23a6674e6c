// Upwinding on the five points of the centred fourth-order difference. Meng, Banks, Henshaw and Schwendeman,
// "Fourth-order accurate fractional-step IMEX schemes for the incompressible Navier-Stokes equations on moving
// overlapping grids", section 4.3.
import { abs, add, divide, dot, less, max, multiply, type Real, select, subtract } from '../kernel/real.ts';
import { firstDifference, roughness, SPECTRAL_RADIUS, weighted } from './differences.ts';
import { along, type Offset, type Samples } from './field.ts';
import { coordinateGradient } from './operators.ts';
import type { Point } from './point.ts';

const EPSILON = 1e-40;

/** The paper's bound on the eigenvalues, 20/12, against that of centred differences. */
export const UPWIND_RADIUS = 20 / 12 / SPECTRAL_RADIUS[4].first;

/**
 * The value on a face is a mean of two third-order ones, which differ by a sixth of the third difference. With
 * weights of (1 + s) / 2 upwind and (1 - s) / 2 downwind, this is s times that difference, for the face ahead of `from`.
 */
function bias(u: Samples, axis: number, from: number): Real {
  const [behind, here, ahead] = [-1, 0, 1].map((n) =>
    subtract(u(along(axis, from + n + 1)), u(along(axis, from + n))),
  );
  // a^2 + ab + 4 b^2 / 3 on the left, and with -ab on the right, in terms of first differences.
  const smoothness = (far: Real): Real => {
    const bend = subtract(here, far);
    const measure = add(EPSILON, multiply(here, here), multiply(13 / 12, bend, bend));
    return multiply(measure, measure);
  };
  const [left, right] = [smoothness(behind), smoothness(ahead)];
  const imbalance = divide(abs(subtract(left, right)), add(left, right));
  // The mapping of the weights cubes their imbalance.
  return multiply(imbalance, imbalance, imbalance, add(subtract(ahead, here), subtract(behind, here)));
}

/** speed du/dr along an axis, given the speed at the point before, at this one and at the next. */
export function bweno([before, speed, after]: Real[], u: Samples, axis: number): Real {
  const upwinding = multiply(abs(speed), subtract(bias(u, axis, 0), bias(u, axis, -1)));
  // Upwinding fades where the flow turns round, and plain fourth-order dissipation takes its place.
  const stagnant = multiply([before, speed, after].map(abs).reduce(max), roughness(u, axis, 2));
  const dissipation = select(less(multiply(before, after), 0), stagnant, upwinding);
  return add(weighted(speed, firstDifference(4, u, axis)), multiply(1 / 12, dissipation));
}

/** velocity . grad u, of fourth order where u is smooth, and upwind and of third order where it is rough. */
export function upwindAdvection(at: Point, velocity: (offset: Offset) => Real[], u: Samples): Real {
  return add(
    ...at.axes.map((m) => {
      const speeds = [-1, 0, 1].map((n) =>
        dot(coordinateGradient(at, m, along(m, n)), velocity(along(m, n))),
      );
      return bweno(speeds, u, m);
    }),
  );
}
