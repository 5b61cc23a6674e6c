import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import type { SpectralFlowSpec } from '../../../engine/physics/spectral/spec.ts';
import { spatialVector, when } from '../../parameters.ts';
import { FLOW_INPUTS, FLUID_PARAMETERS, fluidSpec, warnOfGivenPressure } from '../flow/model.ts';
import { MODEL_OUTPUT, modelResult, SOLVER_PARAMETERS } from '../model.ts';
import { requireElements, requireWeakConditions } from './requirements.ts';

export const spectralFlow = defineNode({
  type: 'physics.spectral-flow',
  version: 1,
  label: 'Spectral-element flow',
  help: 'Incompressible flow in 2D or 3D, on fixed grids whose cells become curved elements. Where the flow is smooth, the error falls exponentially with the degree. Use few cells, and “Characteristics stepper”.',
  equations: ['∂u/∂t + (u·∇)u + ∇p/ρ = ν∇²u + f', '∇·u = 0'],
  reference:
    'Merrill, Peet, Fischer and Lottes, A Spectrally Accurate Method for Overlapping Grid Solution of Incompressible Navier-Stokes Equations',
  inputs: FLOW_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    ...FLUID_PARAMETERS,
    degree: {
      kind: 'number',
      label: 'Degree',
      help: 'Of the velocity along each side of an element. That of the pressure is two less.',
      default: 7,
      min: 3,
      max: 17,
      integer: true,
    },
    holdsFlowRate: {
      kind: 'switch',
      label: 'Hold the flow rate',
      help: 'Adjusts a uniform force, the field driving_force, to keep the mean velocity in a periodic channel or pipe.',
      default: false,
    },
    bulkVelocity: {
      ...spatialVector('Bulk velocity', [1, 0, 0], 'The mean over the domain. The force acts along it.'),
      ...when('holdsFlowRate', true),
    },
    averages: {
      kind: 'switch',
      label: 'Time averages',
      help: 'Adds fields such as mean_u, mean_p, rms_u and covariance_uv.',
      default: false,
    },
    averageFrom: {
      kind: 'number',
      label: 'Average from',
      help: 'The time at which averaging begins.',
      default: 0,
      min: 0,
      ...when('averages', true),
    },
    dealiased: {
      kind: 'switch',
      label: 'Dealias convection',
      help: 'Integrates convection exactly. Without it a step is quicker, but a flow with little viscosity needs the filter to stay stable.',
      default: true,
      advanced: true,
    },
    filter: {
      kind: 'number',
      label: 'Filter',
      help: 'The share of each element’s highest mode that a step removes. About 0.05 calms a flow that the elements barely resolve.',
      default: 0,
      min: 0,
      max: 1,
      advanced: true,
    },
    forced: {
      kind: 'switch',
      label: 'Force a manufactured flow',
      help: 'Turn it off for formulas that solve the equations as they are. They then give only the initial and boundary values.',
      default: true,
      advanced: true,
    },
    tolerance: {
      ...SOLVER_PARAMETERS.tolerance,
      help: 'The error at which the solves of a step stop, relative to the root mean square of the velocity.',
      default: 1e-8,
    },
  },
  needs: ({ degree }) => ({ elementDegree: degree }),
  compile({ grid, conditions }, parameters, context) {
    const { degree, holdsFlowRate, bulkVelocity, averages, averageFrom, ...physics } = parameters;
    requireElements(grid, degree);
    warnOfGivenPressure(conditions, context);
    const flow: SpectralFlowSpec = {
      kind: 'spectral-flow',
      ...physics,
      ...fluidSpec(grid, conditions, parameters, context),
      ...(holdsFlowRate && { bulkVelocity }),
      ...(averages && { averageFrom }),
    };
    requireWeakConditions(flow);
    return modelResult(flow, `Viscosity ${formatNumber(physics.viscosity)}, degree ${degree}`);
  },
});
