import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { NodeContext } from '../../engine/graph/declaration.ts';
import type { AderSpec } from '../../engine/physics/ader/spec.ts';
import { boundariesOf } from '../../engine/physics/boundary-names.ts';
import type { GasSpec } from '../../engine/physics/gas/gas-spec.ts';
import { gasByFormulas } from '../../engine/physics/gas/given-gas.ts';
import type { FlowSpec } from '../../engine/physics/incompressible/spec.ts';
import type { RigidBodiesSpec, RigidBodySpec } from '../../engine/physics/rigid/body-spec.ts';
import { roughMassRatio } from '../../engine/physics/rigid/rough-size.ts';
import type { SpheresSpec } from '../../engine/physics/staggered/spec.ts';
import { requireSecondOrder } from '../physics/order.ts';
import { checkFreeSpheres } from './free-spheres.ts';

/** Walls and neighbours can raise the added mass to this many times the mass of the fluid that a body displaces. */
const ADDED_MASS = 2;
/** In a gas a body must outweigh a layer of cells around it, which on a coarse grid is this share of what it displaces. */
const LIGHTEST_IN_GAS = 0.3;

/** The models that can move rigid bodies. */
type Fluid = FlowSpec | AderSpec | GasSpec | SpheresSpec;

/** Refuses bodies that the fluid cannot move, and warns of those for which the coupling may diverge. */
export function checkBodies(fluid: Fluid, spec: RigidBodiesSpec, context: NodeContext): void {
  requireCarried(fluid, spec);
  if (fluid.kind !== 'gas' && fluid.exact)
    throw new InputError('A manufactured flow cannot move bodies.', 'Remove it.', {
      node: fluid.node,
      port: 'conditions',
    });
  if (fluid.kind === 'gas') checkGas(fluid, spec, context);
  else if (fluid.kind === 'staggered-spheres') checkFreeSpheres(fluid, spec, context);
  else checkLiquid(fluid, spec, context);
}

function requireCarried(fluid: Fluid, { bodies }: RigidBodiesSpec): void {
  const carried = fluid.grid.components.flatMap(({ motions }) => motions?.[0].body ?? []);
  const stray = bodies.find(({ key }) => !carried.includes(key));
  if (!stray) return;
  throw new InputError(
    `The grids of ${quote(stray.name)} are not part of the fluid's grid.`,
    'Wire its “Grid” into the overset grid, in place of the still patches.',
    { port: 'bodies', source: stray.node },
  );
}

function checkGas(gas: GasSpec, spec: RigidBodiesSpec, context: NodeContext): void {
  requireWalls(boundariesOf(gas, 'slip'), spec, '“Gas wall”');
  if (spec.coupling === 'amp') return;
  requireNoSubIterations(spec, 'A gas');
  const origin = Array(gas.grid.dimension).fill(0);
  const density = gasByFormulas(gas.initial.background)(origin, 0).density as number;
  for (const [body, ratio] of massRatios(spec, gas, density))
    if (!(ratio >= LIGHTEST_IN_GAS))
      warnOfLightBody(body, 'a far smaller safety factor for the step', context);
}

function checkLiquid(flow: FlowSpec | AderSpec, spec: RigidBodiesSpec, context: NodeContext): void {
  if (flow.kind === 'incompressible-flow') requireSecondOrder(flow, 'The coupling to rigid bodies');
  requireWalls(boundariesOf(flow, 'wall', 'slip'), spec, '“Wall” or a “Slip wall”');
  if (spec.coupling === 'amp') return;
  if (flow.kind === 'ader-flow') requireNoSubIterations(spec, 'An ADER flow');
  const { most, relaxation } = spec.subIterations;
  for (const [body, ratio] of massRatios(spec, flow, flow.density)) {
    // Each pass multiplies the error in the force by 1 - relaxation (1 + added mass / mass).
    const limit = 2 / (1 + ADDED_MASS / ratio);
    if ((most > 0 ? relaxation : 1) < limit) continue;
    const otherwise =
      flow.kind === 'ader-flow'
        ? 'a heavier body'
        : `sub-iterations with a relaxation below ${limit.toPrecision(1)}`;
    warnOfLightBody(body, otherwise, context);
  }
}

function requireWalls(walls: string[], { bodies }: RigidBodiesSpec, condition: string): void {
  const open = bodies.find(({ boundaries }) => boundaries.some((name) => !walls.includes(name)));
  if (!open) return;
  throw new InputError(`The surface of ${quote(open.name)} is not a wall.`, `Give it a ${condition}.`, {
    port: 'bodies',
    source: open.node,
  });
}

function requireNoSubIterations({ subIterations }: RigidBodiesSpec, fluid: string): void {
  if (subIterations.most === 0) return;
  throw new InputError(
    `${fluid} takes no sub-iterations.`,
    'Set them to 0, or choose the added-mass coupling.',
    { parameter: 'subIterations' },
  );
}

/** Of one copy of each body, for the traditional coupling, which is refused without any mass. */
function massRatios(
  { bodies }: RigidBodiesSpec,
  { grid }: Fluid,
  density: number,
): [RigidBodySpec, number][] {
  return [...new Map(bodies.map((body) => [body.node, body])).values()].map((body) => {
    const ratio = roughMassRatio(body, grid, density);
    if (ratio !== 0) return [body, ratio];
    throw new InputError(
      `The traditional coupling divides by the mass, and ${quote(body.name)} has none.`,
      'Choose the added-mass coupling.',
      { parameter: 'coupling' },
    );
  });
}

function warnOfLightBody({ name }: RigidBodySpec, otherwise: string, { warn }: NodeContext): void {
  warn(
    `${quote(name)} is light for the traditional coupling, which may well diverge.`,
    `Choose the added-mass coupling, or ${otherwise}.`,
    { parameter: 'coupling' },
  );
}
