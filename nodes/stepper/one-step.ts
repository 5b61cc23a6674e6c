import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { StepSpec } from '../../engine/stepping/spec.ts';
import { positive, when } from '../parameters.ts';
import {
  isOneStepModel,
  MODEL_INPUT,
  refusal,
  SOLUTION_OUTPUT,
  STEP_PARAMETERS,
  stepperResult,
} from './common.ts';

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
    largestStep: {
      kind: 'number',
      label: 'Largest step',
      help: 'A cap on the automatic step, or 0 for none.',
      refines: 'down',
      default: 0,
      min: 0,
      ...when('step', 'automatic'),
      advanced: true,
    },
  },
  compile({ model: system }, parameters, context) {
    const unfit = system.models.find((model) => !isOneStepModel(model));
    if (unfit) throw refusal(system, unfit, context);
    const { endTime, safety, largestStep, stepSize } = parameters;
    const step: StepSpec =
      parameters.step === 'fixed'
        ? { kind: 'fixed', size: stepSize }
        : { kind: 'automatic', safety, ...(largestStep > 0 && { largest: largestStep }) };
    const stepper = { kind: 'one-step', node: context.node, endTime, step } as const;
    return stepperResult(system, stepper, `To t = ${formatNumber(endTime)}`);
  },
});
