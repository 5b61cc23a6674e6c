import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { positive } from '../parameters.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, stepperResult } from './common.ts';

export const implicitWave = defineNode({
  type: 'stepper.implicit-wave',
  version: 1,
  label: 'Implicit wave stepper',
  help: 'Advances a wave with any step, at second order in time. It suits slow waves on grids with some very small cells.',
  equations: ['uⁿ⁺¹ − 2uⁿ + uⁿ⁻¹ = Δt² (Q(uⁿ⁺¹ + uⁿ⁻¹)/2 + s)'],
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 2, 'When the run ends.'),
    stepSize: {
      ...positive('Step size', 0.01, 'Take thirty or more for each period that matters.'),
      refines: 'down',
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    soleScalar(system, ['hyperbolic'], context);
    return stepperResult(
      system,
      { kind: 'implicit-wave', node, ...parameters },
      `To t = ${formatNumber(parameters.endTime)}`,
    );
  },
});
