import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { isZero } from '../../../engine/expression/algebra.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { facesOf } from '../../../engine/geometry/spec-queries.ts';
import { defineNode, type NodeContext, options } from '../../../engine/graph/declaration.ts';
import { orthogonalShape } from '../../../engine/grid/cells/orthogonal-shape.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { FractionalStepSpec } from '../../../engine/physics/staggered/spec.ts';
import { FLOW_INPUTS, requireUnrefined } from '../flow/model.ts';
import { MODEL_OUTPUT, modelResult, SOLVER_PARAMETERS } from '../model.ts';
import { STAGGERED_PARAMETERS, staggeredSpec } from './common.ts';

const ON_RECTANGLES = options({ explicit: 'Explicit', implicit: 'Crank-Nicolson' });
/** Each takes a solve at the start, and a field of its own. */
const MOST_GRIDS = 64;

function faultOf({ mapping, motions }: ComponentGridSpec): string | undefined {
  if (motions) return 'moves, and the staggered fractional step needs grids that stay still';
  if (!orthogonalShape(mapping))
    return 'is neither a rectangle nor a ring stretched outward, and staggered velocities need such orthogonal lines';
  const faces = facesOf(mapping);
  const has = (axis: number, kind: string): boolean =>
    [0, 1].some((side) => faces[2 * axis + side].kind === kind);
  if ([0, 1].some((axis) => has(axis, 'boundary') && has(1 - axis, 'overlap')))
    return 'has a boundary that ends in an overlap, and the staggered fractional step needs each boundary whole on one grid';
  return undefined;
}

function requireFitGrid(grid: OversetGridSpec): void {
  const { components, dimension, node, bridgesGaps } = grid;
  const otherwise = 'Use “Incompressible flow”';
  if (dimension === 3) {
    throw new InputError(
      'The staggered fractional step is for 2D grids.',
      `${otherwise}, or “Staggered spheres” for spheres in a box.`,
      {
        port: 'grid',
        source: node,
      },
    );
  }
  for (const component of components) {
    const fault = faultOf(component);
    if (fault)
      throw new InputError(`${quote(component.name)} ${fault}.`, `${otherwise}, which takes it.`, {
        port: 'grid',
        source: node,
      });
  }
  if (bridgesGaps)
    throw new InputError('The staggered fractional step cannot bridge narrow gaps.', `${otherwise}.`, {
      node,
      parameter: 'narrowGaps',
    });
  if (components.length > MOST_GRIDS)
    throw new InputError(
      `There are ${components.length} grids, and the staggered fractional step takes ${MOST_GRIDS}.`,
      `${otherwise}.`,
      { port: 'grid', source: node },
    );
  requireUnrefined(grid, 'A staggered flow');
}

function checkOutflows({ boundaries }: Pick<FractionalStepSpec, 'boundaries'>, { warn }: NodeContext): void {
  for (const boundary of boundaries) {
    if (boundary.kind !== 'outflow') continue;
    const { node, isOpening, pressure, mixing } = boundary;
    if (isOpening) {
      throw new InputError(
        'The staggered fractional step has no boundary condition on the pressure, so a pressure cannot drive it.',
        'Give the inflow’s velocity, or use “Incompressible flow”.',
        { node },
      );
    }
    if (isZero(pressure) && mixing === 0) continue;
    warn(
      'The staggered fractional step carries the velocity out, and reads no pressure here.',
      'Set the pressure and the mixing length to 0.',
      { node },
    );
  }
}

export const staggeredFlow = defineNode({
  type: 'physics.staggered-flow',
  version: 1,
  label: 'Staggered flow',
  help: 'Incompressible flow in 2D by a fractional step on staggered rectangles and rings that stay still. It is of second order, needs no boundary condition on the pressure, and leaves one small constant divergence on each grid.',
  equations: ['∂u/∂t + ∇·(uu) + ∇p/ρ = ν∇²u + f', '∇·u = 0'],
  reference: 'Burton and Eaton, Analysis of a Fractional-Step Method on Overset Grids',
  inputs: FLOW_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    ...STAGGERED_PARAMETERS,
    background: {
      kind: 'choice',
      label: 'Viscosity on the background',
      help: 'On rectangles that have no overlap face. Explicit terms limit the step to about 0.3 h²/ν.',
      default: 'explicit',
      options: ON_RECTANGLES,
    },
    patches: {
      kind: 'choice',
      label: 'Viscosity on other rectangles',
      help: 'Crank-Nicolson keeps a fine patch from limiting the step.',
      default: 'implicit',
      options: ON_RECTANGLES,
    },
    rings: {
      kind: 'choice',
      label: 'Viscosity on rings',
      help: 'Implicit radial terms allow thin cells at a wall, at little cost.',
      default: 'radial',
      options: options({
        explicit: 'Explicit',
        radial: 'Crank-Nicolson along the radius',
        implicit: 'Crank-Nicolson',
      }),
    },
    pressureOrder: {
      kind: 'choice',
      label: 'Pressure in time',
      help: 'The second order takes other Runge-Kutta coefficients and Crank-Nicolson, which does not damp an error in the pressure.',
      default: 'first',
      options: options({ first: 'First order', second: 'Second order' }),
      advanced: true,
    },
    correctsFluxes: {
      kind: 'switch',
      label: 'Flux correction',
      help: 'Shifts the interpolated velocities so that each grid keeps its mass to round-off, at a cost in accuracy.',
      default: false,
      advanced: true,
    },
    tolerance: {
      ...SOLVER_PARAMETERS.tolerance,
      help: 'The relative residual of the implicit viscous solve.',
      default: 1e-9,
    },
  },
  needs: () => ({ explicitInterpolation: 1 }),
  compile({ grid, conditions }, parameters, context) {
    const { background, patches, rings, pressureOrder, correctsFluxes, viscosity } = parameters;
    requireFitGrid(grid);
    const flow: FractionalStepSpec = {
      kind: 'staggered-flow',
      ...staggeredSpec(grid, conditions, parameters, context),
      viscousTerms: { background, patches, rings },
      pressureOrder: pressureOrder === 'first' ? 1 : 2,
      correctsFluxes,
    };
    checkOutflows(flow, context);
    return modelResult(flow, `Viscosity ${formatNumber(viscosity)}`);
  },
});
