import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { positive } from '../parameters.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, stepperResult } from './common.ts';

export const bdf = defineNode({
  type: 'stepper.bdf',
  version: 1,
  label: 'BDF stepper',
  help: 'Advances advection and diffusion, or heat, by backward differentiation of up to sixth order. Every term is implicit, and it starts itself without losing order.',
  equations: ['∑ⱼ aⱼ uⁿ⁺¹⁻ʲ = Δt (Quⁿ⁺¹ + sⁿ⁺¹)'],
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 2, 'When the run ends.'),
    stepSize: { ...positive('Step size', 0.01, 'Only accuracy limits it.'), refines: 'down' },
    order: {
      kind: 'number',
      label: 'Order',
      help: 'The order in time, or 0 for that of the model in space.',
      default: 0,
      min: 0,
      max: 6,
      integer: true,
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    const model = soleScalar(system, ['parabolic'], context);
    const order = parameters.order || 2 * model.grid.layers;
    return stepperResult(
      system,
      { kind: 'bdf', node, ...parameters, order },
      `Order ${order}, to t = ${formatNumber(parameters.endTime)}`,
    );
  },
});
