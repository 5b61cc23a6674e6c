import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import type { RigidBodiesSpec } from '../../physics/rigid/body-spec.ts';
import { createBodies } from '../../physics/rigid/rigid-body.ts';
import { AmpFlowCoupling } from './amp-flow.ts';
import { TraditionalFlowCoupling } from './traditional-flow.ts';

export function coupleBodiesToFlow(spec: RigidBodiesSpec, flow: IncompressibleFlow): void {
  const bodies = createBodies(spec.bodies, flow.space);
  const Coupling = spec.coupling === 'amp' ? AmpFlowCoupling : TraditionalFlowCoupling;
  flow.bodies = bodies;
  flow.createPartner = (equation, constrain) => new Coupling({ spec, flow, bodies, equation, constrain });
}
