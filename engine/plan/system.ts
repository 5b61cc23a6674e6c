import { coupleBeamToFlow } from '../coupling/beam/couple-beam.ts';
import { coupleByBuoyancy } from '../coupling/boussinesq.ts';
import { coupleByConduction } from '../coupling/conjugate-heat.ts';
import { coupleSolidToFlow } from '../coupling/flow-solid/couple.ts';
import { coupleSolidsToGas } from '../coupling/gas-solid/couple-solids.ts';
import {
  coupleBodiesToAder,
  coupleBodiesToFlow,
  coupleBodiesToGas,
} from '../coupling/rigid/couple-bodies.ts';
import type { ElementSpace } from '../field/elements/element-space.ts';
import type { Space } from '../field/space.ts';
import { AderFlow } from '../physics/ader/model.ts';
import { Beam } from '../physics/beam/beam.ts';
import { createEquationModels } from '../physics/equation/equation-model.ts';
import { GasModel } from '../physics/gas/gas-model.ts';
import { IncompressibleFlow } from '../physics/incompressible/flow.ts';
import type { Clock, Model, RunContext } from '../physics/model.ts';
import type { RigidBodiesSpec } from '../physics/rigid/body-spec.ts';
import { ScalarModel } from '../physics/scalar/scalar-model.ts';
import { Solid } from '../physics/solid/solid.ts';
import { SpectralFlow } from '../physics/spectral/spectral-flow.ts';
import { FractionalStepFlow } from '../physics/staggered/fractional-step/fractional-step-flow.ts';
import { SphereFlow } from '../physics/staggered/spheres/sphere-flow.ts';
import type { CouplerSpec, ModelSpec, SystemSpec } from './plan.ts';

/** Makes the models of a plan and couples them. */
export function createModels(
  system: SystemSpec,
  spaceOf: (spec: ModelSpec) => Space,
  context: RunContext,
): Model[] {
  const models = system.models.flatMap((spec) => createModel(spec, spaceOf(spec), context));
  for (const coupler of system.couplers) couple(coupler, models, context);
  return models;
}

function createModel(spec: ModelSpec, space: Space, context: RunContext): Model[] {
  switch (spec.kind) {
    case 'incompressible-flow':
      return [new IncompressibleFlow(spec, space, context.clock)];
    case 'staggered-flow':
      return [new FractionalStepFlow(spec, space, context.clock)];
    case 'staggered-spheres':
      return [new SphereFlow(spec, space, context)];
    case 'spectral-flow':
      return [new SpectralFlow(spec, space as ElementSpace, context)];
    case 'ader-flow':
      return [new AderFlow(spec, space, context.clock)];
    case 'gas':
      return [new GasModel(spec, space, context.clock)];
    case 'scalar':
      return [new ScalarModel(spec, space, context)];
    case 'elastic-solid':
    case 'rubber':
      return [new Solid(spec, space, context.clock)];
    case 'beam':
      return [new Beam(spec, space, context.clock)];
    case 'equation':
      return createEquationModels(spec, space, context.clock);
  }
}

function couple(spec: CouplerSpec, models: Model[], context: RunContext): void {
  const { clock } = context;
  const find = <Kind extends Model>(node: string, kind: abstract new (...parts: never[]) => Kind): Kind => {
    const model = models.find((candidate) => candidate.node === node);
    if (!(model instanceof kind)) throw wrongModel(spec);
    return model;
  };
  switch (spec.kind) {
    case 'boussinesq':
      coupleByBuoyancy(spec, find(spec.flow, IncompressibleFlow), find(spec.heat, ScalarModel));
      break;
    case 'conjugate-heat':
      coupleByConduction(
        spec,
        spec.sides.map((node) => find(node, ScalarModel)),
      );
      break;
    case 'flow-beam':
      coupleBeamToFlow(spec, find(spec.flow, IncompressibleFlow), find(spec.beam, Beam));
      break;
    case 'flow-solid':
      coupleSolidToFlow(spec, find(spec.flow, IncompressibleFlow), find(spec.solid, Solid), context);
      break;
    case 'gas-solid':
      coupleSolidsToGas(spec, find(spec.gas, GasModel), (node) => find(node, Solid), clock);
      break;
    case 'rigid-bodies':
      coupleBodies(
        spec,
        models.find(({ node }) => node === spec.fluid),
        clock,
      );
      break;
    default:
      spec satisfies never;
  }
}

/** Each kind of fluid carries bodies by a scheme of its own. */
function coupleBodies(spec: RigidBodiesSpec, fluid: Model | undefined, clock: Clock): void {
  if (fluid instanceof IncompressibleFlow) coupleBodiesToFlow(spec, fluid);
  else if (fluid instanceof GasModel) coupleBodiesToGas(spec, fluid, clock);
  else if (fluid instanceof AderFlow) coupleBodiesToAder(spec, fluid);
  else if (fluid instanceof SphereFlow) fluid.takeBodies(spec);
  else throw wrongModel(spec);
}

function wrongModel({ node }: CouplerSpec): Error {
  return new Error(`The coupler ${node} was given the wrong model.`);
}
