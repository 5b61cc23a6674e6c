import { SPHERE_CHANNELS, type SphereTotalsSpec } from '../physics/staggered/spec.ts';
import type { SphereFlow } from '../physics/staggered/spheres/sphere-flow.ts';
import { LoadPart } from '../physics/staggered/wall-loads.ts';
import type { Sampler } from '../stepping/stepper.ts';

/** The parts of the mean load on a sphere, and the mean velocity of the fluid, along one axis. */
export function createSphereTotals({ axis }: SphereTotalsSpec, flow: SphereFlow): Sampler {
  const { spec, shares, loads } = flow;
  const walls = flow.boundaries.faces.filter(({ number }) => shares.shells[number]);
  const volume = shares.shells.reduce(
    (sum, { radius }) => sum + ((4 / 3) * Math.PI * radius ** 3) / walls.length,
    0,
  );
  const meanVelocity = flow.compileMeanVelocity(axis);
  return {
    channels: [...SPHERE_CHANNELS],
    sample: () => {
      let [pressure, viscous, torque] = [0, 0, 0];
      for (const wall of walls) {
        const load = loads.of(wall);
        pressure += load[LoadPart.pressure + axis] / walls.length;
        viscous += load[LoadPart.viscous + axis] / walls.length;
        torque += load[LoadPart.torque + axis] / walls.length;
      }
      const driving = spec.flowRate?.axis === axis ? spec.density * volume * flow.scheme().memory.driving : 0;
      return [pressure + viscous + driving, pressure, viscous, driving, torque, meanVelocity()];
    },
  };
}
