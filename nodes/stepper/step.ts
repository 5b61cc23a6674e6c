// How the steppers let a user choose the step.
import { options } from '../../engine/graph/declaration.ts';
import type { StepSpec } from '../../engine/stepping/spec.ts';
import { type Declared, nonNegative, positive, when } from '../parameters.ts';

export const STEP_PARAMETERS = {
  step: {
    kind: 'choice',
    label: 'Time step',
    help: 'An automatic step keeps within the stability limit.',
    default: 'automatic',
    options: options({ automatic: 'Automatic', fixed: 'Fixed' }),
  },
  stepSize: {
    ...positive('Step size', 0.01, 'Too large a step makes the run diverge.'),
    refines: 'down',
    ...when('step', 'fixed'),
  },
  safety: {
    ...positive('Safety factor', 0.9, 'The step as a fraction of the estimated stability limit.'),
    ...when('step', 'automatic'),
    advanced: true,
  },
} as const;

/** `otherwise` is the cap that holds without one. */
export function largestStep(otherwise: string): Declared<'number'> {
  return {
    ...nonNegative('Largest step', 0, `A cap on the automatic step, or 0 for ${otherwise}.`),
    ...when('step', 'automatic'),
    advanced: true,
  };
}

export function stepSpec(
  { step, stepSize, largestStep: largest = 0 }: { step: string; stepSize: number; largestStep?: number },
  safety: number,
): StepSpec {
  return step === 'fixed'
    ? { kind: 'fixed', size: stepSize }
    : { kind: 'automatic', safety, ...(largest > 0 && { largest }) };
}
