import { InputError } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import { defineNode, type NodeContext, options } from '../../engine/graph/declaration.ts';
import type { AderSpec } from '../../engine/physics/ader/spec.ts';
import type { GasSpec } from '../../engine/physics/gas/gas-spec.ts';
import { gasByFormulas } from '../../engine/physics/gas/given-gas.ts';
import type { FlowSpec } from '../../engine/physics/incompressible/spec.ts';
import type { RigidBodiesSpec, RigidBodySpec } from '../../engine/physics/rigid/body-spec.ts';
import { roughMassRatio } from '../../engine/physics/rigid/rough-size.ts';
import type { ModelSpec, SystemSpec } from '../../engine/plan/plan.ts';
import { when } from '../parameters.ts';
import { describeModel } from '../physics/model.ts';
import { RIGID_BODY } from '../physics/rigid/ports.ts';
import { checkFreeSpheres } from '../physics/staggered/free-spheres.ts';
import { MODEL } from '../ports.ts';
import { COUPLING_PARAMETERS } from './coupling-parameters.ts';

/** Walls and neighbours can raise the added mass to this many times the mass of the fluid that a body displaces. */
const ADDED_MASS = 2;
/** In a gas a body must outweigh a layer of cells around it, which on a coarse grid is this share of what it displaces. */
const LIGHTEST_IN_GAS = 0.3;

function requireCarried(fluid: ModelSpec, { bodies }: RigidBodiesSpec): void {
  const carried = fluid.grid.components.flatMap(({ motions }) => motions?.[0].body ?? []);
  const stray = bodies.find(({ key }) => !carried.includes(key));
  if (!stray) return;
  throw new InputError(
    `The grids of ${quote(stray.name)} are not part of the fluid's grid.`,
    'Wire its “Grid” into the overset grid, in place of the still patches.',
    { port: 'bodies', source: stray.node },
  );
}

function requireWalls(fluid: FlowSpec | AderSpec | GasSpec, spec: RigidBodiesSpec, wall: string): void {
  const closed = fluid.boundaries.flatMap(({ kind, boundaries }) =>
    kind === 'wall' || kind === 'slip' ? boundaries : [],
  );
  const open = spec.bodies.find(({ boundaries }) => boundaries.some((name) => !closed.includes(name)));
  if (open)
    throw new InputError(`The surface of ${quote(open.name)} is not a wall.`, `Give it a ${wall}.`, {
      port: 'bodies',
      source: open.node,
    });
}

function checkGas(gas: GasSpec, spec: RigidBodiesSpec, { warn }: NodeContext): void {
  requireWalls(gas, spec, '“Gas wall”');
  if (spec.coupling === 'amp') return;
  if (spec.subIterations.most > 0)
    throw new InputError(
      'A gas takes no sub-iterations.',
      'Set them to 0, or choose the added-mass coupling.',
      { parameter: 'subIterations' },
    );
  const origin = Array(gas.grid.dimension).fill(0);
  const density = gasByFormulas(gas.initial.background)(origin, 0).density as number;
  for (const body of new Map(spec.bodies.map((one) => [one.node, one])).values()) {
    const ratio = massRatio(body, gas, density);
    if (ratio >= LIGHTEST_IN_GAS) continue;
    warn(
      `${quote(body.name)} is light for the traditional coupling, which may well diverge.`,
      'Choose the added-mass coupling, or a far smaller safety factor for the step.',
      { parameter: 'coupling' },
    );
  }
}

/** For the traditional coupling, which is refused without any mass. */
function massRatio(body: RigidBodySpec, { grid }: ModelSpec, density: number): number {
  const ratio = roughMassRatio(body, grid, density);
  if (ratio !== 0) return ratio;
  throw new InputError(
    `The traditional coupling divides by the mass, and ${quote(body.name)} has none.`,
    'Choose the added-mass coupling.',
    { parameter: 'coupling' },
  );
}

function checkLiquid(flow: FlowSpec | AderSpec, spec: RigidBodiesSpec, { warn }: NodeContext): void {
  if (flow.kind === 'ader-flow' && spec.coupling === 'traditional' && spec.subIterations.most > 0)
    throw new InputError(
      'An ADER flow takes no sub-iterations.',
      'Set them to 0, or choose the added-mass coupling.',
      { parameter: 'subIterations' },
    );
  if (flow.kind !== 'ader-flow' && flow.grid.layers > 1)
    throw new InputError('The coupling to rigid bodies is of second order.', 'Set the order to 2.', {
      node: flow.node,
      parameter: 'order',
    });
  if (flow.exact)
    throw new InputError('A manufactured flow cannot move bodies.', 'Remove it.', {
      node: flow.node,
      port: 'conditions',
    });
  requireWalls(flow, spec, '“Wall” or a slip condition');
  if (spec.coupling === 'amp') return;
  const { most, relaxation } = spec.subIterations;
  for (const body of new Map(spec.bodies.map((one) => [one.node, one])).values()) {
    const ratio = massRatio(body, flow, flow.density);
    // Each pass multiplies the error in the force by 1 - relaxation (1 + added mass / mass).
    const limit = 2 / (1 + ADDED_MASS / ratio);
    if ((most > 0 ? relaxation : 1) < limit) continue;
    warn(
      `${quote(body.name)} is light for the traditional coupling, which may well diverge.`,
      `Choose the added-mass coupling, or sub-iterations with a relaxation below ${limit.toPrecision(1)}.`,
      { parameter: 'coupling' },
    );
  }
}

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
        'Wire in a fluid, and all its bodies into this one node.',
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
    requireCarried(fluid, coupler);
    if (fluid.kind === 'gas') checkGas(fluid, coupler, context);
    else if (fluid.kind === 'staggered-spheres') checkFreeSpheres(fluid, coupler, context);
    else checkLiquid(fluid, coupler, context);
    const model: SystemSpec = { models: system.models, couplers: [...system.couplers, coupler] };
    const how =
      fluid.kind === 'staggered-spheres' ? 'explicit' : coupling === 'amp' ? 'added-mass' : 'traditional';
    return {
      outputs: { model },
      summary: `${countOf(coupler.bodies.length, 'body', 'bodies')}, ${how}`,
    };
  },
});
