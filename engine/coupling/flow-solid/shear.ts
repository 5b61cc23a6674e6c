// The shear characteristic after the implicit solve, when the fluid's ghosts have been extrapolated.
import { inSequence } from '../../field/boundary-rules.ts';
import { metricTensor, outwardNormal, splitAtFaces } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { add, divide, multiply, sqrt } from '../../kernel/real.ts';
import { less, scaled, stretched, sumOf, type Vector } from '../../physics/solid/tensors.ts';
import type { Impedances } from './characteristic-wall.ts';
import type { SharedInterface } from './shared-interface.ts';

/** The fluid's traction, with the shear that the characteristic gives for its velocity. */
export function characteristicTraction(at: Point, shared: SharedInterface, { shear }: Impedances): Vector {
  const lag = less(at.values(shared.velocity), at.values(shared.flow.velocity.components));
  const allowed = sumOf(at.values(shared.traction), scaled(at.uniform(shear), lag));
  return splitAtFaces(at, allowed, shared.fluidTraction(at));
}

/**
 * Moves the velocity along the interface to where one-sided differences give that shear. The implicit solve leaves in
 * it the pressure's push on the half cell there. Nothing pushes back, so a light solid would flutter wherever the
 * boundary layer is thinner than a cell. The move fades as nu dt / h^2 grows, where it is not needed and not stable.
 */
export function compileShearBalance(shared: SharedInterface, impedances: Impedances): Sweep {
  const { density, viscosity } = shared.flow.spec;
  const u = shared.flow.velocity.components;
  const balanced = shared.vectorField();
  return inSequence([
    shared.sweep((at) => {
      const lack = less(characteristicTraction(at, shared, impedances), shared.fluidTraction(at));
      const fineness = metricTensor(at, at.face.axis, at.face.axis);
      const resistance = add(
        at.uniform(impedances.shear),
        multiply(at.uniform(1.5 * density * viscosity), sqrt(fineness)),
      );
      const fading = add(1, multiply(at.uniform(viscosity), at.uniform(shared.step), fineness));
      const change = stretched(lack, outwardNormal(at), 0, divide(1, multiply(resistance, fading)));
      at.storeAll(balanced, sumOf(at.values(u), change));
    }),
    shared.sweep((at) => at.storeAll(u, at.values(balanced))),
  ]);
}
