// What the couplers of an incompressible flow to a structure that deforms share.

import { InputError } from '../../engine/diagnostic.ts';
import { isZero } from '../../engine/expression/algebra.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { NodeContext } from '../../engine/graph/declaration.ts';
import { hasOutflow } from '../../engine/physics/fluid/spec.ts';
import type { FlowSpec } from '../../engine/physics/incompressible/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { requireSecondOrder } from '../physics/order.ts';
import { withInterface } from './interface.ts';
import { soleModel } from './sole-model.ts';

/** The flow on the port `fluid`, with grids that follow the named boundary. `node` is the coupler. */
export function wettedFlow(
  system: SystemSpec,
  name: string,
  node: string,
  { maySlip = false } = {},
): FlowSpec {
  const flow = soleModel(
    system,
    (model) => model.kind === 'incompressible-flow',
    'fluid',
    'Wire in “Incompressible flow” itself. It takes one beam, or one solid with all the soft bodies in its grid.',
  );
  requireSecondOrder(flow, 'The coupling to a structure');
  const condition = flow.boundaries.find(({ boundaries }) => boundaries.includes(name));
  const isWall = condition?.kind === 'wall' && condition.velocity.every(isZero);
  if (condition && !isWall && !(maySlip && condition.kind === 'slip')) {
    throw new InputError(
      `The fluid does not stick to ${quote(name)}.`,
      'Give it a “Wall” with no velocity of its own.',
      { node: condition.node },
    );
  }
  return { ...flow, grid: withInterface(flow.grid, name, node) };
}

export function warnIfSealed(flow: FlowSpec, { warn }: NodeContext): void {
  if (hasOutflow({ spec: flow })) return;
  warn(
    'The fluid has no outflow, so the traditional coupling cannot find the level of its pressure, and takes a mean of zero.',
    'Choose the added-mass coupling, unless the structure keeps its volume.',
    { parameter: 'coupling' },
  );
}
