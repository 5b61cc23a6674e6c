import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { AderSpec } from '../../../engine/physics/ader/spec.ts';
import { formula, positive, when } from '../../parameters.ts';
import { MODEL_OUTPUT, modelResult } from '../model.ts';
import { FLOW_INPUTS, FLUID_PARAMETERS, fluidSpec, requireUnrefined, warnOfGivenPressure } from './model.ts';

const PENALISED = when('penalised', true);
const OTHER_MODEL = '“Incompressible flow”';
/** A ghost cell continues a parabola through this many. */
const FEWEST_CELLS = 3;

function requireFit(grid: OversetGridSpec): void {
  const { node, dimension, components, bridgesGaps } = grid;
  const place = { port: 'grid', source: node };
  if (dimension !== 2)
    throw new InputError(
      'The ADER scheme is for 2D grids, and this one is 3D.',
      `Use ${OTHER_MODEL}.`,
      place,
    );
  requireUnrefined(grid, 'The ADER scheme');
  if (bridgesGaps) {
    throw new InputError(
      'A bridged gap has points behind its walls, and the ADER scheme solves in whole cells of fluid.',
      `Resolve the gap, make one wall a penalised solid, or use ${OTHER_MODEL}.`,
      { node, parameter: 'narrowGaps' },
    );
  }
  for (const { name, cells, motions, node: source } of components) {
    const deforming = motions?.find((motion) => motion.interface);
    if (deforming) {
      throw new InputError(
        `${quote(name)} deforms, and the ADER scheme follows only rigid motion.`,
        `Use ${OTHER_MODEL}.`,
        { node: deforming.node },
      );
    }
    if (cells.every((count) => count >= FEWEST_CELLS)) continue;
    throw new InputError(
      `${quote(name)} is too few cells across to fit quadratics to.`,
      `Give it at least ${FEWEST_CELLS} each way.`,
      { node: source },
    );
  }
}

export const aderFlow = defineNode({
  type: 'physics.ader-flow',
  version: 1,
  label: 'ADER flow',
  help: 'Incompressible flow in 2D by space-time finite volumes, of second order. No cell is interpolated: one at the edge of a grid takes cells of the other into its stencil. Viscosity is explicit.',
  equations: ['∂u/∂t + ∇·(u uᵀ) + ∇p/ρ = ν∇²u + f − χu/K', '∇·u = 0'],
  reference:
    'Bergmann, Carlino, Iollo and Telib, ADER scheme for incompressible Navier-Stokes equations on overset grids with a compact transmission condition',
  inputs: FLOW_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    ...FLUID_PARAMETERS,
    penalised: {
      kind: 'switch',
      label: 'Penalised solid',
      help: 'Holds the fluid still in part of the domain. That makes a wall which moving grids can pass through.',
      default: false,
    },
    solid: {
      ...formula(
        'Solid where',
        'y < 0',
        'A cell is solid, with χ = 1, if this is true or above 0 at its centre.',
      ),
      ...PENALISED,
    },
    permeability: {
      ...positive('Permeability', 1e-8, 'K, the time in which the solid stops the fluid.'),
      ...PENALISED,
      advanced: true,
    },
    projection: {
      kind: 'choice',
      label: 'Projection',
      help: 'The non-incremental step is the one printed in the paper. It is of first order in time, and is for comparison.',
      default: 'incremental',
      options: options({ incremental: 'Incremental', 'non-incremental': 'Non-incremental' }),
      advanced: true,
    },
    sweeps: {
      kind: 'number',
      label: 'Predictor sweeps',
      help: 'Fixed-point sweeps of each cell’s space-time problem. Two leave less error than the rest of the scheme.',
      default: 2,
      min: 1,
      max: 4,
      integer: true,
      advanced: true,
    },
    relaxationTime: {
      kind: 'number',
      label: 'Relaxation time',
      help: 'ε in the flux, which damps jumps between cells at the speed √(ν/ε). 0 takes 3.1h²/ν at each face. The paper has 3.1h² for the largest cell, without units.',
      default: 0,
      min: 0,
      advanced: true,
    },
    tolerance: {
      ...positive(
        'Solver tolerance',
        1e-5,
        'The relative residual of the pressure’s increment, on grids that move.',
      ),
      max: 0.1,
      advanced: true,
    },
  },
  needs: () => ({ explicitInterpolation: 1 }),
  compile({ grid, conditions }, parameters, context) {
    const { penalised, solid, permeability, tolerance, ...physics } = parameters;
    requireFit(grid);
    const fluid = fluidSpec(grid, conditions, parameters, context);
    warnOfGivenPressure(conditions, context);
    const loose = fluid.exact && fluid.boundaries.find(({ kind }) => kind === 'slip' || kind === 'outflow');
    if (loose) {
      throw new InputError(
        'Under the ADER scheme, a manufactured flow needs its velocity given on every boundary.',
        'Use “Wall” or “Inflow” here.',
        { node: loose.node },
      );
    }
    const flow: AderSpec = {
      kind: 'ader-flow',
      ...physics,
      ...fluid,
      ...(penalised && { penalty: { solid, permeability } }),
      solver: { method: 'direct', tolerance },
    };
    return modelResult(flow, `Viscosity ${formatNumber(physics.viscosity)}${penalised ? ', penalised' : ''}`);
  },
});
