import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { positive } from '../parameters.ts';
import { isOneStepModel, MODEL_INPUT, refusal, SOLUTION_OUTPUT, stepperResult } from './common.ts';
import { largestStep, STEP_PARAMETERS, stepSpec } from './step.ts';

export const oneStep = defineNode({
  type: 'stepper.one-step',
  version: 1,
  label: 'Explicit stepper',
  help: 'Advances a gas, or another model with a one-step scheme of its own, from t = 0. The step follows the fastest wave.',
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 1, 'When the run ends.'),
    ...STEP_PARAMETERS,
    largestStep: { ...largestStep('none'), refines: 'down' },
  },
  compile({ model: system }, parameters, context) {
    const unfit = system.models.find((model) => !isOneStepModel(model));
    if (unfit) throw refusal(system, unfit, context);
    const { endTime, safety } = parameters;
    const step = stepSpec(parameters, safety);
    const stepper = { kind: 'one-step', node: context.node, endTime, step } as const;
    return stepperResult(system, stepper, `To t = ${formatNumber(endTime)}`);
  },
});
