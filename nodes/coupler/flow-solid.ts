import type { FlowSolidSpec } from '../../engine/coupling/flow-solid/spec.ts';
import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import type { ElasticSpec } from '../../engine/physics/solid/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { warnOfDeepCells } from '../physics/solid/free-surfaces.ts';
import { MODEL } from '../ports.ts';
import { COUPLING_PARAMETERS } from './coupling-parameters.ts';
import { warnIfSealed, wettedFlow } from './wetted-flow.ts';

const COUPLINGS = { amp: 'added-mass', traditional: 'traditional', 'anti-traditional': 'anti-traditional' };
/** Below this density ratio the fluid's surface is all but free, and its cells there must not be deep. */
const LIGHT_SOLID = 30;

function solidOf({ models: [solid], couplers }: SystemSpec, name: string): ElasticSpec {
  if (solid.kind !== 'elastic-solid' || solid.scheme.system === 'second-order' || couplers.length > 0) {
    throw new InputError(
      'The coupling is built on the waves of a compressible solid in first-order form.',
      'Wire in “Linear elasticity” with the first-order system as its scheme, or “Nonlinear elasticity”.',
      { port: 'solid', source: (couplers.at(-1) ?? solid).node },
    );
  }
  if (solid.grid.refinement) {
    throw new InputError('A solid in a flow cannot be refined.', 'Remove the refinement.', {
      node: solid.grid.refinement.node,
    });
  }
  const condition = solid.boundaries.find(({ boundaries }) => boundaries.includes(name));
  if (condition?.kind === 'traction') return solid;
  throw new InputError(
    condition ? `The solid is held on ${quote(name)}.` : `The solid has no boundary ${quote(name)}.`,
    'Give its wetted faces the same name as the fluid’s, and a “Traction”.',
    condition ? { node: condition.node } : { parameter: 'interface' },
  );
}

export const flowSolid = defineNode({
  type: 'coupler.flow-solid',
  version: 1,
  label: 'Flow and solid',
  help: 'Joins an incompressible flow to a thick elastic solid in 2D: a soft coating, a vessel wall or soft bodies. The fluid’s grid follows the solid, and their points need not match. The added-mass coupling stays stable however light or heavy the solid is, with no sub-iterations.',
  equations: ['u = ū', 'σn = σ̄n'],
  reference:
    'Serino, Banks, Henshaw and Schwendeman, A Stable Added-Mass Partitioned (AMP) Algorithm for Elastic Solids and Incompressible Flow: Model Problem Analysis',
  inputs: {
    fluid: { type: MODEL, label: 'Fluid', help: 'An incompressible flow, with a wall on the interface.' },
    solid: {
      type: MODEL,
      label: 'Solid',
      help: 'Linear elasticity as the first-order system, or nonlinear elasticity, on a grid of its own, with a traction on the interface.',
    },
  },
  outputs: { model: { type: MODEL, label: 'Model', help: 'Both together, for the time stepper.' } },
  parameters: {
    interface: {
      kind: 'name',
      label: 'Interface',
      help: 'The name that both grids give to the boundary where they touch.',
      default: 'interface',
    },
    ...COUPLING_PARAMETERS,
    coupling: {
      ...COUPLING_PARAMETERS.coupling,
      help: 'In the traditional one the fluid takes the solid’s velocity, and the solid the fluid’s traction. It needs a heavy solid, or many sub-iterations. The anti-traditional one exchanges those roles, and needs a light solid.',
      options: options({
        amp: 'Added-mass partitioned (AMP)',
        traditional: 'Traditional',
        'anti-traditional': 'Anti-traditional',
      }),
    },
  },
  needs: () => ({ deformingGrid: 1 }),
  compile(inputs, { interface: name, coupling, subIterations: most, relaxation, tolerance }, context) {
    const { node } = context;
    const flow = wettedFlow(inputs.fluid, name, node);
    const solid = solidOf(inputs.solid, name);
    if (solid.grid.node === flow.grid.node || solid.grid.dimension !== 2) {
      throw new InputError('The solid needs a 2D grid of its own.', 'Give each side its own overset grid.', {
        port: 'solid',
      });
    }
    if (solid.exact?.forced && !flow.exact) {
      throw new InputError(
        'The solid’s motion is manufactured, and the flow is not.',
        'Wire in a “Manufactured flow” that moves with it on the interface, or leave the motion unforced.',
        { port: 'solid', source: solid.node },
      );
    }
    if (coupling === 'traditional') warnIfSealed(flow, context);
    const ratio = solid.material.density / flow.density;
    if (ratio < LIGHT_SOLID) warnOfDeepCells(flow.grid, [name], context);
    const coupler: FlowSolidSpec = {
      kind: 'flow-solid',
      node,
      flow: flow.node,
      solid: solid.node,
      interface: name,
      coupling,
      subIterations: { most, relaxation, tolerance },
    };
    const model: SystemSpec = { models: [flow, solid], couplers: [coupler] };
    return {
      outputs: { model },
      summary: `Density ratio ${formatNumber(ratio)}, ${COUPLINGS[coupling]}`,
    };
  },
});
