import { formatNumber } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { CharacteristicsSpec, StepSpec } from '../../engine/stepping/spec.ts';
import { count, positive, when } from '../parameters.ts';
import { MODEL_INPUT, refusal, SOLUTION_OUTPUT, stepperResult } from './common.ts';
import { largestStep, STEP_PARAMETERS, stepSpec } from './step.ts';

const USUAL = { order: 3, iterations: 4, courant: 0.5 };

/** For a stepper that has none of this one's settings. The safety factor of its step scales the usual Courant number. */
export function usualCharacteristics(node: string, endTime: number, given: StepSpec): CharacteristicsSpec {
  const { order, iterations, courant } = USUAL;
  const step = given.kind === 'fixed' ? given : { ...given, safety: courant * given.safety };
  return { kind: 'characteristics', node, endTime, step, order, extrapolation: order, iterations };
}

export const characteristics = defineNode({
  type: 'stepper.characteristics',
  version: 1,
  label: 'Characteristics stepper',
  help: 'Advances a spectral-element flow by backward differences along the paths of the fluid. Convection takes substeps of its own, so a step may cross several nodes.',
  equations: ['(β₀uⁿ + ∑ βⱼ ũⁿ⁻ʲ)/Δt − ν∇²uⁿ + ∇pⁿ/ρ = fⁿ', '∂ũ/∂s + (u·∇)ũ = 0'],
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 2, 'When the run ends.'),
    step: { ...STEP_PARAMETERS.step, help: 'An automatic step keeps to a Courant number.' },
    stepSize: {
      ...STEP_PARAMETERS.stepSize,
      help: 'Without a manufactured flow, the first few steps are shorter.',
    },
    courant: {
      ...positive(
        'Courant number',
        USUAL.courant,
        'How many spacings of the nodes the fluid may cross in a step. At order 3 and little viscosity, more than 0.5 may be unstable near interfaces.',
      ),
      max: 10,
      ...when('step', 'automatic'),
    },
    largestStep: largestStep('a hundredth of the end time'),
    order: count('Order', USUAL.order, [1, 3], 'Of the backward differences in time.'),
    extrapolation: {
      ...count(
        'Interface extrapolation',
        0,
        [0, 3],
        'The order to which interface values are first guessed from earlier steps, or 0 for the order in time.',
      ),
      advanced: true,
    },
    iterations: count(
      'Interface iterations',
      USUAL.iterations,
      [1, 50],
      'How often overlapping grids exchange velocities and solve in a step. Order 3 and narrow overlaps need more.',
    ),
  },
  compile({ model: system }, parameters, context) {
    const unfit = system.models.find(({ kind }) => kind !== 'spectral-flow');
    if (unfit) throw refusal(system, unfit, context);
    const { endTime, order, iterations, courant } = parameters;
    const step = stepSpec(parameters, courant);
    const extrapolation = parameters.extrapolation || order;
    return stepperResult(
      system,
      { kind: 'characteristics', node: context.node, endTime, step, order, extrapolation, iterations },
      `Order ${order}, to t = ${formatNumber(endTime)}`,
    );
  },
});
