import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { REACTION_TOLERANCE } from './parameters.ts';
import { KINETICS_OUTPUT } from './ports.ts';

export const oneStepKinetics = defineNode({
  type: 'physics.one-step-kinetics',
  version: 1,
  label: 'One-step reaction',
  help: 'Fuel turns into product at an Arrhenius rate. The product’s share Y is the field “product”.',
  equations: ['dY/dt = σ(1 − Y) exp((1/T₀ − 1/T)/ε)'],
  reference:
    'Henshaw and Schwendeman, An Adaptive Numerical Scheme for High-Speed Reactive Flow on Overlapping Grids',
  inputs: {},
  outputs: KINETICS_OUTPUT,
  parameters: {
    heat: {
      kind: 'number',
      label: 'Heat of reaction',
      help: 'Q, for each mass. It is negative, since heat is released.',
      default: -4,
      max: 0,
    },
    epsilon: positive(
      'Reciprocal activation energy',
      0.075,
      'ε. The smaller it is, the more the rate depends on the temperature.',
    ),
    rate: positive('Rate', 0.046875, 'σ. With ε/((γ − 1)|Q|), gas at T₀ = 1 explodes near t = 1.'),
    temperature: positive('Reference temperature', 1, 'T₀, at which the rate is σ.'),
    tolerance: REACTION_TOLERANCE,
  },
  compile(_inputs, { heat, epsilon, rate, temperature, tolerance }) {
    return {
      outputs: {
        kinetics: {
          kind: 'one-step',
          heats: [heat],
          factor: rate,
          rate: { temperature, epsilon },
          tolerance,
        },
      },
      summary: `Q = ${formatNumber(heat)}, ε = ${formatNumber(epsilon)}`,
    };
  },
});
