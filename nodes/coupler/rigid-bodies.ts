import { InputError } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import type { RigidBodiesSpec } from '../../engine/physics/rigid/body-spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { when } from '../parameters.ts';
import { describeModel } from '../physics/model.ts';
import { RIGID_BODY } from '../physics/rigid/ports.ts';
import { MODEL } from '../ports.ts';
import { checkBodies } from './body-checks.ts';
import { COUPLING_PARAMETERS } from './coupling-parameters.ts';

export const rigidBodies = defineNode({
  type: 'coupler.rigid-bodies',
  version: 1,
  label: 'Fluid and bodies',
  help: 'Lets a fluid move rigid bodies. The added-mass coupling stays stable however light they are, with no sub-iterations.',
  reference:
    'Banks, Henshaw, Schwendeman and Tang, A stable partitioned FSI algorithm for rigid bodies and incompressible flow in three dimensions; Koblitz, Lovett, Nikiforakis and Henshaw, Direct numerical simulation of particulate flows with an overset grid method; Banks, Henshaw and Sjögreen, A stable FSI algorithm for light rigid bodies in compressible flow',
  inputs: {
    fluid: {
      type: MODEL,
      label: 'Fluid',
      help: 'An incompressible flow or a gas, on a grid that holds the bodies’ patches.',
    },
    bodies: { type: RIGID_BODY, label: 'Bodies', help: 'All the rigid bodies in it.', multiple: true },
  },
  outputs: { model: { type: MODEL, label: 'Model', help: 'All together, for a time stepper.' } },
  parameters: {
    ...COUPLING_PARAMETERS,
    addedDamping: {
      kind: 'number',
      label: 'Added damping',
      help: 'Multiplies the tensors that make the viscous load nearly implicit. Light bodies spin out of control below about 0.4.',
      default: 1,
      min: 0,
      ...when('coupling', 'amp'),
      advanced: true,
    },
    bodyStepping: {
      kind: 'choice',
      label: 'Body stepping in a gas',
      help: 'Both are implicit. The first-order one damps a sudden force on a massless body at once.',
      default: 'dirk3',
      options: options({ dirk3: 'Third order (DIRK3)', dirk1: 'First order (backward Euler)' }),
      ...when('coupling', 'amp'),
      advanced: true,
    },
    collisions: {
      kind: 'switch',
      label: 'Collisions',
      help: 'In a liquid, disks and spheres bounce off each other and off still walls, without friction. Any other contact stops the run.',
      default: true,
    },
    restitution: {
      kind: 'number',
      label: 'Restitution',
      help: 'The speed of parting over that of approach.',
      default: 1,
      min: 0,
      max: 1,
      ...when('collisions', true),
    },
    gap: {
      kind: 'number',
      label: 'Least gap',
      help: 'Bodies collide at this distance. 0 gives four wall cells, which the grids need.',
      default: 0,
      min: 0,
      ...when('collisions', true),
      advanced: true,
    },
  },
  compile({ fluid: system, bodies }, parameters, context) {
    const {
      coupling,
      addedDamping,
      subIterations: most,
      relaxation,
      tolerance,
      restitution,
      gap,
    } = parameters;
    const [fluid] = system.models;
    const isFluid =
      fluid.kind === 'incompressible-flow' ||
      fluid.kind === 'ader-flow' ||
      fluid.kind === 'gas' ||
      fluid.kind === 'staggered-spheres';
    if (!isFluid || system.couplers.some(({ kind }) => kind === 'rigid-bodies')) {
      throw new InputError(
        isFluid ? 'This flow has its bodies already.' : `This wire brings ${describeModel(fluid)}.`,
        isFluid
          ? 'Wire all its bodies into one node.'
          : 'Bodies move in “Incompressible flow”, “ADER flow”, “Staggered spheres” or “Compressible gas”. Wire in one of those.',
        { port: 'fluid', source: fluid.node },
      );
    }
    if (system.couplers.some(({ kind }) => kind === 'gas-solid')) {
      throw new InputError(
        'A gas takes rigid bodies or elastic solids, but not both.',
        'Make the rigid body a stiff elastic solid, or give its grids a motion.',
        { port: 'fluid' },
      );
    }
    const coupler: RigidBodiesSpec = {
      kind: 'rigid-bodies',
      node: context.node,
      fluid: fluid.node,
      bodies: bodies.flat(),
      coupling,
      bodyOrder: parameters.bodyStepping === 'dirk3' ? 3 : 1,
      addedDamping,
      subIterations: { most, relaxation, tolerance },
      ...(parameters.collisions && { collisions: { restitution, gap } }),
    };
    checkBodies(fluid, coupler, context);
    const model: SystemSpec = { models: system.models, couplers: [...system.couplers, coupler] };
    const how =
      fluid.kind === 'staggered-spheres' ? 'explicit' : coupling === 'amp' ? 'added-mass' : 'traditional';
    return {
      outputs: { model },
      summary: `${countOf(coupler.bodies.length, 'body', 'bodies')}, ${how}`,
    };
  },
});
