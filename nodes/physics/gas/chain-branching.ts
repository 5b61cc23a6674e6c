import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { REACTION_TOLERANCE } from './parameters.ts';
import { KINETICS_OUTPUT } from './ports.ts';

export const chainBranching = defineNode({
  type: 'physics.chain-branching',
  version: 1,
  label: 'Chain-branching reaction',
  help: 'Fuel gives a trace of radical, which multiplies above a cross-over temperature and turns into product at unit rate. Their shares are the fields “radical” and “product”.',
  equations: ['dY₁/dt = Y₂', 'dY₂/dt = (1 − Y₁ − Y₂)(k_I + Y₂k_B) − Y₂', 'k = exp((1/T_k − 1/T)/ε_k)'],
  reference:
    'Henshaw and Schwendeman, An Adaptive Numerical Scheme for High-Speed Reactive Flow on Overlapping Grids',
  inputs: {},
  outputs: KINETICS_OUTPUT,
  parameters: {
    productHeat: {
      kind: 'number',
      label: 'Heat of the product',
      help: 'Q₁, for each mass. It is negative, since heat is released.',
      default: -1,
      max: 0,
    },
    radicalHeat: {
      kind: 'number',
      label: 'Heat of the radical',
      help: 'Q₂: what making the radical absorbs.',
      default: 0,
    },
    initiationTemperature: positive(
      'Initiation temperature',
      3,
      'T_I, at which initiation is as fast as completion.',
    ),
    initiationEpsilon: positive('Initiation ε', 0.05, 'Its reciprocal activation energy.'),
    branchingTemperature: positive('Branching temperature', 0.75, 'T_B. Below it the radical dies out.'),
    branchingEpsilon: positive('Branching ε', 0.125, 'Its reciprocal activation energy.'),
    tolerance: REACTION_TOLERANCE,
  },
  compile(_inputs, parameters) {
    const { productHeat, radicalHeat, tolerance, branchingTemperature } = parameters;
    const initiation = {
      temperature: parameters.initiationTemperature,
      epsilon: parameters.initiationEpsilon,
    };
    const branching = { temperature: branchingTemperature, epsilon: parameters.branchingEpsilon };
    return {
      outputs: {
        kinetics: {
          kind: 'chain-branching',
          heats: [productHeat, radicalHeat],
          initiation,
          branching,
          tolerance,
        },
      },
      summary: `Branches above T = ${formatNumber(branchingTemperature)}`,
    };
  },
});
