import { formatNumber } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { SERIES } from '../ports.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, solvedDirectly, stepperResult } from './common.ts';

export const eigenmodes = defineNode({
  type: 'stepper.eigenmodes',
  version: 1,
  label: 'Eigenmodes',
  help: 'Finds the natural modes of a scalar model, with its source and boundary values set to zero. Each mode is a frame, and its number takes the place of time.',
  equations: ['Qφ = −ω²φ'],
  inputs: MODEL_INPUT,
  outputs: {
    ...SOLUTION_OUTPUT,
    frequency: { type: SERIES, label: 'Frequency', help: 'ω against the number of the mode.' },
    eigenvalue: { type: SERIES, label: 'Eigenvalue', help: 'ω², which for diffusion is the rate of decay.' },
  },
  parameters: {
    count: {
      kind: 'number',
      label: 'Modes',
      help: 'How many to find.',
      default: 12,
      min: 1,
      max: 200,
      integer: true,
    },
    near: {
      kind: 'number',
      label: 'Near frequency',
      help: 'The modes are those nearest to this angular frequency. 0 gives the lowest.',
      default: 0,
      min: 0,
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    const model = soleScalar(system, ['steady', 'harmonic', 'parabolic', 'hyperbolic'], context);
    const { count, near } = parameters;
    return stepperResult(
      solvedDirectly(model),
      { kind: 'eigenmodes', node, endTime: count, near },
      `${countOf(count, 'mode')} ${near === 0 ? 'from the lowest' : `near ${formatNumber(near)}`}`,
      'frequency',
      'eigenvalue',
    );
  },
});
