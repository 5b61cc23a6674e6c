import { gradient } from '../field/operators.ts';
import type { Point } from '../field/point.ts';
import { dot, multiply, type Real, subtract } from '../kernel/real.ts';
import type { IncompressibleFlow } from '../physics/incompressible/flow.ts';
import { SmoothFormula } from '../physics/manufactured.ts';
import type { ScalarModel } from '../physics/scalar/scalar-model.ts';
import type { BoussinesqSpec } from './heat-specs.ts';

/** The flow carries the heat, and feels F = -expansion (T - T_ref) gravity. */
export function coupleByBuoyancy(spec: BoussinesqSpec, flow: IncompressibleFlow, heat: ScalarModel): void {
  const { exact } = flow;
  heat.carrier = {
    velocity: (at) => at.values(flow.velocity.components),
    exact: exact && ((at) => exact.velocity.map((component) => component.value(at))),
  };
  // A manufactured flow is forced to cancel the buoyancy of the manufactured temperature.
  const neutral =
    exact &&
    heat.unknown.exact &&
    new SmoothFormula(heat.unknown.exact.value, flow.space.axes.length, flow.clock.time);
  const lift = (at: Point): Real[] =>
    spec.gravity.map((component) => at.uniform(-spec.expansion * component));
  flow.forces.push({
    value: (at) => {
      const excess = subtract(
        at.value(heat.field),
        neutral?.value(at) ?? at.uniform(spec.referenceTemperature),
      );
      return lift(at).map((component) => multiply(component, excess));
    },
    divergence: (at) =>
      subtract(
        dot(lift(at), gradient(at, at.samples(heat.field))),
        neutral ? dot(lift(at), neutral.gradient(at)) : 0,
      ),
  });
}
