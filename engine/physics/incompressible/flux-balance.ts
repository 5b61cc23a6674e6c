import { MovingSurface } from '../../field/surface.ts';
import { sumFlux, toleratedFlux, unbalancedFlow } from '../fluid/flux-balance.ts';
import type { FlowSetting } from './flow-setting.ts';

/** Without an outflow, the given velocities must carry out all that they bring in. */
export function prepareFluxCheck({ space, spec, clock, velocity }: FlowSetting): () => void {
  const surface = new MovingSurface(
    space,
    spec.boundaries.flatMap((boundary) => boundary.boundaries),
  );
  const flux = { net: 0, through: 0, along: 0 };
  return () => {
    sumFlux(flux, surface.elements, velocity.components);
    if (!(Math.abs(flux.net) > toleratedFlux(flux.through, flux.along) + Number.EPSILON)) return;
    throw unbalancedFlow(flux.net, clock.time.value, spec.node);
  };
}
