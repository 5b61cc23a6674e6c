import type { Beam } from '../../physics/beam/beam.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import { AmpBeamCoupling } from './amp-beam.ts';
import type { FlowBeamSpec } from './coupler-spec.ts';
import { TraditionalBeamCoupling } from './traditional-beam.ts';
import { WettedBeam } from './wetted-beam.ts';

export function coupleBeamToFlow(spec: FlowBeamSpec, flow: IncompressibleFlow, beam: Beam): void {
  const wetted = new WettedBeam(spec, flow, beam);
  const { coupling } = spec;
  flow.createPartner = (equation, constrain) => {
    wetted.findCoarseFaces(spec.interface);
    const setting = { spec, flow, beam, wetted, equation, constrain };
    return coupling.kind === 'amp'
      ? new AmpBeamCoupling(setting, coupling)
      : new TraditionalBeamCoupling(setting, coupling);
  };
}
