import { formatNumber, InputError } from '../../diagnostic.ts';
import type { Field } from '../../field/field.ts';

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
    'Balance the velocities, or let the flow leave by an outflow or through periodic faces.',
    { node },
  );
}

/** Integrals over a boundary: of u . n, of its size, and of the speed. */
export interface BoundaryFlux {
  net: number;
  through: number;
  along: number;
}

/** Writes them for a velocity at vertices, each with its outward area. */
export function sumFlux(
  flux: BoundaryFlux,
  vertices: { index: number; area: number[] }[],
  velocity: Field[],
): void {
  flux.net = flux.through = flux.along = 0;
  for (const { index, area } of vertices) {
    let leaving = 0;
    let speedSquared = 0;
    let areaSquared = 0;
    for (let a = 0; a < area.length; a++) {
      leaving += area[a] * velocity[a].data[index];
      speedSquared += velocity[a].data[index] ** 2;
      areaSquared += area[a] ** 2;
    }
    flux.net += leaving;
    flux.through += Math.abs(leaving);
    flux.along += Math.sqrt(speedSquared * areaSquared);
  }
}
