import type { Field } from '../field/field.ts';
import type { Space } from '../field/space.ts';
import { surfaceAreas } from '../field/surface.ts';
import { multiply, subtract } from '../kernel/real.ts';
import type { Sampler } from '../stepping/stepper.ts';
import { type ForceSpec, forceChannels, missingBoundary, scalesOf } from './forces.ts';

/** The force of an inviscid gas is the integral of p n, with n pointing out of the gas. */
export function createPressureForce(spec: ForceSpec, space: Space, pressure: Field): Sampler {
  const { reference, centre } = spec;
  const { areas, update } = surfaceAreas(space, spec.boundaries);
  update();
  if (areas.every(({ data }) => data.every((area) => area === 0))) throw missingBoundary(spec);
  const [forceScale] = scalesOf(spec, reference?.density ?? 1);
  const channels = forceChannels(areas.length);
  const integrate = space.reduce(
    space.used(),
    channels.map(() => 'add'),
    (at) => {
      const force = at
        .values(areas)
        .map((area) => multiply(at.uniform(forceScale), at.value(pressure), area));
      const [x, y] = [0, 1].map((axis) => subtract(at.position[axis], at.uniform(centre[axis])));
      const torque = subtract(multiply(x, force[1]), multiply(y, force[0]));
      return [...force, multiply(at.uniform(1 / (reference?.length ?? 1)), torque)];
    },
  );
  return {
    channels,
    sample: () => {
      update();
      return integrate();
    },
  };
}
