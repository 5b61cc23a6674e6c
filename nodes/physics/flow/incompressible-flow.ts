import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { FlowSpec } from '../../../engine/physics/incompressible/spec.ts';
import { positive } from '../../parameters.ts';
import { MODEL_OUTPUT, modelResult, SOLVER_PARAMETERS, solverSpec } from '../model.ts';
import { checkOrder, orderNeeds, orderParameter } from '../order.ts';
import { FLOW_EQUATIONS, FLOW_INPUTS, FLUID_PARAMETERS, fluidSpec } from './model.ts';

export const incompressibleFlow = defineNode({
  type: 'physics.incompressible-flow',
  version: 1,
  label: 'Incompressible flow',
  help: 'Laminar flow of a fluid of constant density, in 2D or 3D. Velocity and pressure are both of second order, or both of fourth.',
  equations: ['∂u/∂t + (u·∇)u + ∇p/ρ = ν∇²u + f', '∇·u = 0'],
  reference:
    'Henshaw and Petersson, A Split-Step Scheme for the Incompressible Navier-Stokes Equations; Henshaw, A Fourth-Order Accurate Method for the Incompressible Navier-Stokes Equations on Overlapping Grids',
  inputs: FLOW_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    ...FLUID_PARAMETERS,
    order: {
      ...orderParameter(2),
      help: 'The order of accuracy in space: 2 or 4. The grid widens its overlaps to suit. For fourth order in time too, choose IMEX44 or PC44 on the time stepper.',
      max: 4,
    },
    equations: FLOW_EQUATIONS,
    advection: {
      kind: 'choice',
      label: 'Advection at order 4',
      help: 'BWENO is centred where the flow is resolved, and leans upwind where it is not, which keeps the run stable. Order 2 is always centred.',
      default: 'bweno',
      options: options({ bweno: 'BWENO upwinding', centred: 'Centred' }),
      advanced: true,
    },
    initialSmoothing: {
      kind: 'number',
      label: 'Initial smoothing at order 4',
      help: 'An initial flow that is too rough for one projection is smoothed and projected again, at most this many times.',
      default: 10,
      min: 0,
      max: 100,
      integer: true,
      advanced: true,
    },
    pressureCondition: {
      kind: 'choice',
      label: 'Wall pressure condition',
      help: 'Curl-curl is accurate and allows large semi-implicit steps. The others are for comparison.',
      default: 'curl-curl',
      options: options({
        'curl-curl': 'Curl-curl',
        'div-grad': 'Div-grad',
        'zero-gradient': 'Zero gradient',
      }),
      advanced: true,
    },
    divergenceDamping: {
      kind: 'number',
      label: 'Divergence damping',
      help: 'Any divergence decays at this many times ν/h², where h is the cell size.',
      default: 1,
      min: 0,
      advanced: true,
    },
    wallSource: {
      kind: 'choice',
      label: 'Pressure source on walls',
      help: 'Where its derivatives along a wall come from. The given velocity keeps a jump, as at the end of a lid, from acting as a source of mass. Differences are the published scheme.',
      default: 'given',
      options: options({ given: 'The given velocity', differences: 'Differences' }),
      advanced: true,
    },
    advectiveDamping: {
      kind: 'number',
      label: 'Advective damping',
      help: 'Adds this many times |u|/h to that rate, which matters at high Reynolds numbers. The published scheme has 0.',
      default: 1,
      min: 0,
      advanced: true,
    },
    dampingLimit: {
      ...positive('Damping limit', 0.5, 'The damping rate is at most this over the time step.'),
      advanced: true,
    },
    artificialViscosity: {
      kind: 'number',
      label: 'Artificial viscosity',
      help: 'Adds this many times h²|∇u| to the viscosity, to calm a flow that the grid barely resolves.',
      default: 0,
      min: 0,
      advanced: true,
    },
    ...SOLVER_PARAMETERS,
  },
  needs: orderNeeds,
  compile({ grid, conditions }, parameters, context) {
    const { solver, tolerance, order, equations, wallSource, advection, initialSmoothing, ...physics } =
      parameters;
    if (order === 3)
      throw new InputError('There is no scheme of order 3.', 'Use 2 or 4.', { parameter: 'order' });
    checkOrder(order, grid);
    const fluid = fluidSpec(grid, conditions, parameters, context);
    const { boundaries, exact } = fluid;
    const given = exact?.pressureOn;
    if (given && !boundaries.some(({ kind, boundaries }) => kind !== 'outflow' && boundaries.includes(given)))
      throw new InputError(
        `The flow has no wall or inflow ${quote(given)} for the exact pressure.`,
        'Name one, or none.',
        {
          node: conditions.find(({ role }) => role === 'exact')?.node,
          parameter: 'pressureOn',
        },
      );
    const opening = boundaries.find((boundary) => boundary.kind === 'outflow' && boundary.isOpening);
    if (opening && order > 2)
      throw new InputError(
        'A pressure opening is of second order.',
        'Set the order to 2, or use an “Outflow”.',
        { node: opening.node },
      );
    const flow: FlowSpec = {
      kind: 'incompressible-flow',
      ...physics,
      ...fluid,
      // A stored run resumes only under the same plan, so what it could not have had is left out by default.
      ...(equations === 'stokes' && { equations }),
      ...(wallSource === 'differences' && { wallSource }),
      ...(order > 2 && { advection, initialSmoothing }),
      solver: solverSpec(
        { solver: solver === 'automatic' && context.needs.deformingGrid ? 'multigrid' : solver, tolerance },
        grid,
      ),
    };
    return modelResult(
      flow,
      `Viscosity ${formatNumber(physics.viscosity)}${order > 2 ? `, order ${order}` : ''}`,
    );
  },
});
