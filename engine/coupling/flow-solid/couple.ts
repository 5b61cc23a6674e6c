import { hasOutflow } from '../../physics/fluid/spec.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import type { RunContext } from '../../physics/model.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { AmpSolidCoupling, AntiTraditionalSolidCoupling } from './amp.ts';
import { characteristicWall } from './characteristic-wall.ts';
import { compileDriftWatch } from './drift-watch.ts';
import { SharedInterface } from './shared-interface.ts';
import type { FlowSolidSpec } from './spec.ts';
import { TraditionalSolidCoupling } from './traditional.ts';

/** The pressure's condition divides by the impedance, so the anti-traditional limit keeps this share of it. */
const VANISHING = 1e-6;
/**
 * Above this density ratio, a sealed fluid's divergence damping shakes the whole interface by way of the pressure's
 * level, unless its limit is this low.
 */
const [MASSIVE_SOLID, SEALED_DAMPING_LIMIT] = [1000, 0.25];

export function coupleSolidToFlow(
  spec: FlowSolidSpec,
  flow: IncompressibleFlow,
  solid: Solid,
  context: RunContext,
): void {
  const shared = new SharedInterface(spec, flow, solid);
  const watchDrift = compileDriftWatch(solid, context);
  const { material, fastestSpeed, shearSpeed } = solid.setting.law;
  flow.walls = [shared.wall];
  if (material.density / flow.spec.density > MASSIVE_SOLID && !hasOutflow(flow))
    flow.dampingLimit = Math.min(flow.dampingLimit, SEALED_DAMPING_LIMIT);
  if (spec.coupling === 'traditional') {
    const { velocity, acceleration } = shared;
    flow.wettedWalls.push({ boundaries: [spec.interface], velocity, acceleration });
    flow.createPartner = (equation, constrain) =>
      new TraditionalSolidCoupling({ spec, shared, equation, constrain, watchDrift });
    return;
  }
  const [density, Coupling] =
    spec.coupling === 'amp'
      ? [material.density, AmpSolidCoupling]
      : [VANISHING * Math.min(material.density, flow.spec.density), AntiTraditionalSolidCoupling];
  const impedances = { pressure: density * fastestSpeed, shear: density * shearSpeed };
  flow.wettedWalls.push(characteristicWall(shared, spec.interface, impedances));
  flow.createPartner = (equation, constrain) =>
    new Coupling({ spec, shared, equation, constrain, watchDrift }, impedances);
}
