import type { FlowBeamSpec } from '../../engine/coupling/beam/coupler-spec.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { defineNode, type NodeContext, options } from '../../engine/graph/declaration.ts';
import { BEAM_VARIABLE, type BeamSpec, frameOf } from '../../engine/physics/beam/beam-spec.ts';
import type { FlowSpec } from '../../engine/physics/incompressible/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { when } from '../parameters.ts';
import { MODEL } from '../ports.ts';
import { COUPLING_PARAMETERS } from './coupling-parameters.ts';
import { soleModel } from './sole-model.ts';
import { warnIfSealed, wettedFlow } from './wetted-flow.ts';

const AMP = { ...when('coupling', 'amp'), advanced: true };

function beamOf(system: SystemSpec, flow: FlowSpec): BeamSpec {
  const beam = soleModel(system, (model) => model.kind === 'beam', 'beam', 'Wire in a “Beam”.');
  if (beam.manufactured === (flow.exact !== undefined)) return beam;
  throw new InputError(
    'Only one of the flow and the beam is manufactured.',
    'Give both a solution, with the same velocity on the interface, or neither.',
    { node: beam.node, parameter: 'manufactured' },
  );
}

/** The added mass is taken as that of a layer as deep as the beam is long. A narrow channel has far more. */
function warnIfLight(flow: FlowSpec, beam: BeamSpec, relaxation: number, { warn }: NodeContext): void {
  const { length } = frameOf(beam);
  const mass = evaluate(beam.mass, { [BEAM_VARIABLE]: length / 2 });
  const limit = 2 / (1 + (flow.density * length) / mass);
  if (relaxation < limit) return;
  warn(
    'The beam is light for the traditional coupling, which may well diverge.',
    `Choose the added-mass coupling, or sub-iterations with a relaxation below ${limit.toPrecision(1)}.`,
    { parameter: 'coupling' },
  );
}

export const flowBeam = defineNode({
  type: 'coupler.flow-beam',
  version: 1,
  label: 'Flow and beam',
  help: 'Joins an incompressible flow to a beam that it wets on one side, on both, or round a tip. The fluid’s grid follows the beam. The added-mass coupling stays stable however light the beam is, with no sub-iterations.',
  equations: ['(m/ρ) (−∂p/∂n + μ n·∇²u) = (n·e) (L + f(p))'],
  reference:
    'Li, Henshaw, Banks, Schwendeman and Main, A stable partitioned FSI algorithm for incompressible flow and deforming beams',
  inputs: {
    fluid: {
      type: MODEL,
      label: 'Fluid',
      help: 'An incompressible flow, with a wall or a slip wall drawn on the undeflected beam.',
    },
    beam: { type: MODEL, label: 'Beam', help: 'The beam.' },
  },
  outputs: { model: { type: MODEL, label: 'Model', help: 'Both together, for the time stepper.' } },
  parameters: {
    interface: {
      kind: 'name',
      label: 'Interface',
      help: 'The name of the fluid’s boundary on the beam. Both sides share it.',
      default: 'interface',
    },
    ...COUPLING_PARAMETERS,
    prediction: {
      kind: 'choice',
      label: 'The beam predicts',
      help: 'What the pressure’s condition takes from the beam. The force is less robust at the held ends of a very light beam.',
      default: 'acceleration',
      options: options({ acceleration: 'Its acceleration (PBA)', force: 'Its internal force (PBF)' }),
      ...AMP,
    },
    projection: {
      kind: 'switch',
      label: 'Velocity projection',
      help: 'Ends each step with a mean of the beam’s velocity and the fluid’s, weighted by their masses.',
      default: true,
      ...AMP,
    },
    filterPasses: {
      kind: 'number',
      label: 'Filter passes',
      help: 'A fourth difference smooths that mean this many times, which calms a wall with little stiffness.',
      default: 0,
      min: 0,
      max: 100,
      integer: true,
      ...AMP,
    },
  },
  needs: () => ({ deformingGrid: 1 }),
  compile(inputs, parameters, context) {
    const { node } = context;
    const { subIterations: most, relaxation, tolerance, prediction, projection, filterPasses } = parameters;
    const flow = wettedFlow(inputs.fluid, parameters.interface, node, { maySlip: true });
    const beam = beamOf(inputs.beam, flow);
    const isAmp = parameters.coupling === 'amp';
    if (!isAmp) {
      warnIfLight(flow, beam, most > 0 ? relaxation : 1, context);
      warnIfSealed(flow, context);
    }
    const coupler: FlowBeamSpec = {
      kind: 'flow-beam',
      node,
      flow: flow.node,
      beam: beam.node,
      interface: parameters.interface,
      coupling: isAmp
        ? { kind: 'amp', prediction, projection, filterPasses }
        : { kind: 'traditional', most, relaxation, tolerance },
    };
    const model: SystemSpec = { models: [flow, beam], couplers: [coupler] };
    return {
      outputs: { model },
      summary: `On ${coupler.interface}, ${isAmp ? 'added-mass' : 'traditional'}`,
    };
  },
});
