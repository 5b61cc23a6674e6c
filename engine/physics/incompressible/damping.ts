// The rates at which the pressure equation makes divergence decay.
import { HERE, type Offset } from '../../field/field.ts';
import { inverseSpacingSquared } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { multiply, type Real } from '../../kernel/real.ts';
import { advectionRate } from '../transport.ts';
import { carryingVelocity, type FlowSetting } from './flow-setting.ts';

/** alpha = C_d nu / h^2, with 1 / h^2 averaged over the axes at second order, and summed at fourth. */
export function dampingRate(at: Point, { spec }: FlowSetting): Real {
  const strength = (spec.divergenceDamping * spec.viscosity) / (at.order === 2 ? at.axes.length : 1);
  return multiply(at.uniform(strength), inverseSpacingSquared(at));
}

/** A multiple of |u| / h, with the velocity at the offset. */
export function advectiveDampingRate(at: Point, setting: FlowSetting, offset: Offset = HERE): Real {
  return multiply(
    at.uniform(setting.spec.advectiveDamping),
    advectionRate(at, carryingVelocity(at, setting, offset)),
  );
}
