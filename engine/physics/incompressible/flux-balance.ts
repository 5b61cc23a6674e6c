import { formatNumber, InputError } from '../../diagnostic.ts';
import { MovingSurface } from '../../field/surface.ts';
import type { FlowSetting } from './flow-setting.ts';

/** Quadrature on a coarse boundary can be this far out, relative to the flow through it and along it. */
const TOLERATED_OF_THROUGH = 0.1;
const TOLERATED_OF_ALONG = 0.02;

export function toleratedFlux(through: number, along: number): number {
  return TOLERATED_OF_THROUGH * through + TOLERATED_OF_ALONG * along;
}

/** `net` is what leaves. */
export function unbalancedFlow(net: number, time: number, node: string): InputError {
  return new InputError(
    `At t = ${formatNumber(time)} the boundaries ${net < 0 ? 'bring in' : 'take out'} a net flow of ${formatNumber(Math.abs(net))}, and the domain has no outflow.`,
    'Give one boundary an outflow condition, or balance the velocities.',
    { node },
  );
}

/** Without an outflow, the given velocities must carry out all that they bring in. */
export function prepareFluxCheck({ space, spec, clock, velocity }: FlowSetting): () => void {
  const surface = new MovingSurface(
    space,
    spec.boundaries.flatMap((boundary) => boundary.boundaries),
  );
  const { components } = velocity;
  return () => {
    let net = 0;
    let tolerated = 0;
    for (const { index, area } of surface.elements) {
      let flux = 0;
      let speedSquared = 0;
      let areaSquared = 0;
      for (let a = 0; a < area.length; a++) {
        flux += area[a] * components[a].data[index];
        speedSquared += components[a].data[index] ** 2;
        areaSquared += area[a] ** 2;
      }
      net += flux;
      tolerated += toleratedFlux(Math.abs(flux), Math.sqrt(speedSquared * areaSquared));
    }
    if (!(Math.abs(net) > tolerated + Number.EPSILON)) return;
    throw unbalancedFlow(net, clock.time.value, spec.node);
  };
}
