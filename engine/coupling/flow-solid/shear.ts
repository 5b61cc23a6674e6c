// The shear characteristic after the implicit solve, when the fluid's ghosts have been extrapolated.
import { addToGhosts } from '../../field/boundary-rules.ts';
import type { Field } from '../../field/field.ts';
import { metricTensor, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, dot, min, multiply, negate, power, type Real, sqrt } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import { compileFinishing, ghostReach } from '../../physics/solid/boundaries.ts';
import { stretched, type Vector } from '../../physics/solid/tensors.ts';
import type { Impedances } from './characteristic-wall.ts';
import type { SharedInterface } from './shared-interface.ts';

/** Below this nu dt / h^2, the grid does not resolve the boundary layer of the solid's shortest waves. */
const THIN_LAYER = 0.1;
/** Above this, the ghosts of the implicit solve are trusted less and less. */
const STIFF_LAYER = 5;

/** How far the shear of the fluid's differences falls short of that which the characteristic gives for its velocity. */
export function shearLack(at: Point, shared: SharedInterface, { shear }: Impedances): Vector {
  const lag = differenceOf(at.values(shared.velocity), at.values(shared.flow.velocity.components));
  const allowed = sumOf(at.values(shared.traction), scaled(at.uniform(shear), lag));
  return stretched(differenceOf(allowed, shared.fluidTraction(at)), outwardNormal(at), 0, 1);
}

/** nu dt / h^2, with the spacing across the interface. */
function viscousNumber(at: Point, { flow, step }: SharedInterface): Real {
  return multiply(
    at.uniform(flow.spec.viscosity),
    at.uniform(step),
    metricTensor(at, at.face.axis, at.face.axis),
  );
}

/**
 * Moves the velocity along the interface to where one-sided differences give that shear. The implicit solve leaves in
 * it the pressure's push on the half cell there. Nothing pushes back, so a light solid would flutter wherever the
 * boundary layer is thinner than a cell. The move fades as nu dt / h^2 grows, where it is not needed, and at last not stable.
 */
export function compileShearBalance(shared: SharedInterface, impedances: Impedances): Sweep {
  const { density, viscosity } = shared.flow.spec;
  const u = shared.flow.velocity.components;
  const balanced = shared.vectorField();
  return inSequence([
    shared.sweep((at) => {
      const fineness = metricTensor(at, at.face.axis, at.face.axis);
      const resistance = add(
        at.uniform(impedances.shear),
        multiply(at.uniform(1.5 * density * viscosity), sqrt(fineness)),
      );
      const excess = multiply(1 / THIN_LAYER, viscousNumber(at, shared));
      const fading = add(1, power(excess, 4));
      const change = scaled(divide(1, multiply(resistance, fading)), shearLack(at, shared, impedances));
      at.storeAll(balanced, sumOf(at.values(u), change));
    }),
    shared.sweep((at) => at.storeAll(u, at.values(balanced))),
  ]);
}

/**
 * Takes the ghosts back to those of the implicit solve, for the explicit half of the next. The trapezoidal rule leaves
 * their excess over extrapolation flipping from step to step, so it is averaged with that of the step before, which
 * `lastLack` keeps.
 */
export function compileShearGhosts(shared: SharedInterface, impedances: Impedances, lastLack: Field): Sweep {
  const { spec, space, velocity } = shared.flow;
  return inSequence([
    shared.sweep((at) => {
      const [x, y] = outwardNormal(at);
      const tangent = [negate(y), x];
      const lack = dot(tangent, shearLack(at, shared, impedances));
      const smoothed = add(multiply(0.75, lack), multiply(0.25, at.value(lastLack)));
      const share = min(1, divide(STIFF_LAYER, viscousNumber(at, shared)));
      const reach = multiply(at.uniform(1 / (spec.density * spec.viscosity)), ghostReach(at, at.face, 1));
      addToGhosts(at, velocity.components, scaled(multiply(share, reach, smoothed), tangent));
      at.store(lastLack, lack);
    }),
    compileFinishing(space, velocity.components),
  ]);
}
