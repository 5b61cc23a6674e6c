import { SPACE_VARIABLES } from '../../../engine/expression/expression.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula, vectorFormula } from '../../parameters.ts';
import { MODEL_OUTPUT } from '../model.ts';
import { orderNeeds, orderParameter } from '../order.ts';
import {
  COMPATIBILITY_PAPER,
  requirePositive,
  SCALAR_INPUTS,
  SCHEME_PARAMETERS,
  scalarResult,
  steadyFormula,
  transportCoefficients,
} from './model.ts';

export const advectionDiffusion = defineNode({
  type: 'physics.advection-diffusion',
  version: 1,
  label: 'Advection-diffusion',
  help: 'A quantity that spreads, drifts with a given velocity, and grows or decays. The coefficients may vary in space.',
  equations: ['∂u/∂t = ∇·(D∇u) − v·∇u + γu + s'],
  reference: COMPATIBILITY_PAPER,
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    diffusivity: steadyFormula('Diffusivity', 0.1, 'D, which must be positive.'),
    velocity: {
      ...vectorFormula('Velocity', [0, 0, 0], 'v, which carries it.'),
      variables: [...SPACE_VARIABLES],
    },
    reaction: steadyFormula('Reaction rate', 0, 'γ. A positive one makes it grow.'),
    source: formula('Source', 0, 's, which may also vary in time.'),
    order: orderParameter(4),
    ...SCHEME_PARAMETERS,
  },
  needs: orderNeeds,
  compile(inputs, parameters, context) {
    const { diffusivity, velocity, reaction, source } = parameters;
    requirePositive(diffusivity, 'diffusivity');
    const coefficients = transportCoefficients(inputs.grid, diffusivity, velocity, reaction);
    return scalarResult(
      inputs,
      parameters,
      { evolution: { kind: 'parabolic' }, coefficients, source },
      context,
    );
  },
});
