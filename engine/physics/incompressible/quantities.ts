import type { Point } from '../../field/point.ts';
import { add, multiply, type Real, subtract } from '../../kernel/real.ts';
import { type LocalFlow, quantitiesOf } from '../fluid/quantities.ts';
import { hasOutflow } from '../fluid/spec.ts';
import type { Quantity } from '../model.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import { type FlowSetting, velocityGradient } from './flow-setting.ts';

export function flowQuantities(setting: FlowSetting): Map<string, Quantity> {
  const { spec, velocity, pressure, exact } = setting;
  const flowAt = (at: Point): LocalFlow => ({
    velocity: () => at.values(velocity.components),
    slopes: () => velocityGradient(at, setting),
    pressure: () => at.value(pressure),
  });
  const quantities = quantitiesOf(spec, flowAt, exact);
  const named = (name: string): Quantity => quantities.get(name) as Quantity;
  for (const [a, stored] of velocity.components.entries()) named(VELOCITY_NAMES[a]).stored = stored;
  return quantities.set('p', {
    ...named('p'),
    stored: spec.density === 1 ? pressure : undefined,
    // A coupler adds its walls after this is made.
    get relative(): boolean {
      return (
        !hasOutflow(setting) &&
        !setting.spec.exact?.pressureOn &&
        !setting.wettedWalls.some(({ compliance }) => compliance?.fixesLevel)
      );
    },
  });
}

export function flowStress(at: Point, setting: FlowSetting): Real[][] {
  return newtonianStress(at, setting, velocityGradient(at, setting), at.value(setting.pressure));
}

/** sigma = rho (nu (grad u + grad u^T) - p I), with p kinematic. */
export function newtonianStress(
  at: Point,
  { spec }: FlowSetting,
  slopes: Real[][],
  pressure: Real,
): Real[][] {
  return slopes.map((row, a) =>
    row.map((slope, b) => {
      const viscous = multiply(at.uniform(spec.viscosity), add(slope, slopes[b][a]));
      return multiply(at.uniform(spec.density), subtract(viscous, a === b ? pressure : 0));
    }),
  );
}
