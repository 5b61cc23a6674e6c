import type { FieldGroup } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import {
  add,
  divide,
  dot,
  library,
  max,
  min,
  multiply,
  type Real,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { cross } from '../../kernel/real-vectors.ts';
import { exactFlowOf } from '../fluid/exact-flow.ts';
import { type LocalFlow, quantitiesOf } from '../fluid/quantities.ts';
import { hasOutflow } from '../fluid/spec.ts';
import type { Quantity } from '../model.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import type { SpectralSetting } from './setting.ts';

/** Lattice fields that are worked out only when an output asks, by `prepare`. */
export interface Derived extends FieldGroup {
  prepare(): void;
}

/** The pressure is kinematic, and `slopes` holds du_a/dx_b at a * dimension + b. */
export interface FlowFields {
  velocity: FieldGroup;
  pressure: Derived;
  slopes: Derived;
}

const TINY = 1e-100;

/** Jeong and Hussain's measure, which is negative in a vortex: the middle eigenvalue of S^2 + Omega^2. */
function lambda2(slopes: Real[][]): Real {
  const square = slopes.map((row) =>
    slopes.map((_, b) =>
      dot(
        row,
        slopes.map((other) => other[b]),
      ),
    ),
  );
  const mean = divide(add(...square.map((row, a) => row[a])), slopes.length);
  // In the plane, and without divergence, the two eigenvalues are equal.
  if (slopes.length === 2) return mean;
  const [x, y, z] = square.map((row, a) =>
    row.map((entry, b) => (a === b ? subtract(entry, mean) : multiply(0.5, add(entry, square[b][a])))),
  );
  const spread = max(TINY, sqrt(divide(add(dot(x, x), dot(y, y), dot(z, z)), 6)));
  const cosine = max(-1, min(1, divide(dot(x, cross(y, z)), multiply(2, spread, spread, spread))));
  const angle = divide(subtract(library('acos', cosine), 2 * Math.PI), 3);
  return add(mean, multiply(2, spread, library('cos', angle)));
}

export function instantQuantities(
  { spec, space, clock }: SpectralSetting,
  { velocity, pressure, slopes }: FlowFields,
): Map<string, Quantity> {
  const { axes } = space;
  const exact = exactFlowOf(spec, clock.time);
  const slopesAt = (at: Point): Real[][] =>
    axes.map((a) => axes.map((b) => at.value(slopes.components[a * axes.length + b])));
  const flowAt = (at: Point): LocalFlow => ({
    velocity: () => at.values(velocity.components),
    slopes: () => slopesAt(at),
    pressure: () => at.value(pressure.components[0]),
  });
  const fromSlopes = { prepare: slopes.prepare };
  return quantitiesOf(spec, flowAt, exact, {
    ...Object.fromEntries(velocity.components.map((stored, a) => [VELOCITY_NAMES[a], { stored }])),
    p: { prepare: pressure.prepare, relative: !hasOutflow({ spec }) },
    vorticity: fromSlopes,
    divergence: fromSlopes,
  }).set('lambda2', {
    ...fromSlopes,
    at: (at) => lambda2(slopesAt(at)),
    exact: exact && ((at) => lambda2(exact.velocity.map((component) => component.gradient(at)))),
  });
}
