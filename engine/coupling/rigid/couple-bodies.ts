import type { AderFlow } from '../../physics/ader/model.ts';
import type { GasModel } from '../../physics/gas/gas-model.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import type { Clock } from '../../physics/model.ts';
import type { RigidBodiesSpec } from '../../physics/rigid/body-spec.ts';
import { createBodies } from '../../physics/rigid/rigid-body.ts';
import { AmpFlowCoupling } from './amp-flow.ts';
import { BodiesInAder } from './bodies-in-ader.ts';
import { BodiesInGas } from './bodies-in-gas.ts';
import { TraditionalFlowCoupling } from './traditional-flow.ts';

export function coupleBodiesToFlow(spec: RigidBodiesSpec, flow: IncompressibleFlow): void {
  const bodies = createBodies(spec.bodies, flow.space);
  const Coupling = spec.coupling === 'amp' ? AmpFlowCoupling : TraditionalFlowCoupling;
  flow.bodies = bodies;
  flow.createPartner = (equation, constrain) => new Coupling({ spec, flow, bodies, equation, constrain });
}

export function coupleBodiesToGas(spec: RigidBodiesSpec, gas: GasModel, clock: Clock): void {
  gas.bodies = createBodies(spec.bodies, gas.space);
  gas.partner = new BodiesInGas(spec, gas, gas.bodies, clock);
}

export function coupleBodiesToAder(spec: RigidBodiesSpec, flow: AderFlow): void {
  flow.bodies = createBodies(spec.bodies, flow.space);
  flow.coupling = new BodiesInAder(spec, flow, flow.bodies);
}
