import type { Point } from '../../field/point.ts';
import { add, dot, multiply, negate, type Real } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { ExactFlow } from '../fluid/exact-flow.ts';
import { SmoothFormula } from '../manufactured.ts';
import { advectionDivergence, type BodyForce, type FlowSetting } from './flow-setting.ts';

export function givenForce({ spec, clock }: FlowSetting): BodyForce {
  const components = spec.bodyForce.map(
    (formula) => new SmoothFormula(formula, spec.grid.dimension, clock.time),
  );
  return {
    value: (at) => components.map((component) => component.value(at)),
    divergence: (at) => add(...components.map((component, a) => component.gradient(at)[a])),
  };
}

/** u_t + u . grad u + grad p of the manufactured solution. Its viscous part is kept apart. */
export function manufacturedForce(setting: FlowSetting, { velocity, pressure }: ExactFlow): BodyForce {
  return {
    value: (at) => {
      const u = velocity.map((component) => (setting.spec.equations === 'stokes' ? 0 : component.value(at)));
      return velocity.map((component, a) =>
        add(component.rate(at), dot(u, component.gradient(at)), pressure.gradient(at)[a]),
      );
    },
    divergence: (at) =>
      add(
        advectionDivergence(
          setting,
          velocity.map((component) => component.gradient(at)),
        ),
        pressure.laplacian(at),
      ),
  };
}

/**
 * -nu lap u of the manufactured solution, which has no divergence. It takes the same time integration as
 * the viscous term, or a polynomial solution would not be exact in a semi-implicit run.
 */
export function viscousForce(at: Point, { spec, exact }: FlowSetting, time: Readonly<Cell>): Real[] {
  if (!exact) return at.axes.map(() => 0);
  return exact.velocity.map((component) =>
    negate(multiply(at.uniform(spec.viscosity), component.laplacian(at, time))),
  );
}
