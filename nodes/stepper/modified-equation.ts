import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { dependsOn } from '../../engine/expression/algebra.ts';
import { jetName } from '../../engine/expression/jets.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import type { EquationSpec } from '../../engine/physics/equation/spec.ts';
import type { ModifiedEquationSpec } from '../../engine/stepping/spec.ts';
import { positive } from '../parameters.ts';
import { COMPATIBILITY_PAPER } from '../physics/scalar/model.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, stepperResult, withoutMatrices } from './common.ts';
import { STEP_PARAMETERS, stepSpec } from './step.ts';

function isUndamped({ equations }: EquationSpec): boolean {
  const rates = equations.map(({ unknown }) => jetName({ unknown: unknown.name, derivative: 'rate' }));
  return equations.every(
    ({ timeOrder, rightSide }) => timeOrder === 2 && !rates.some((rate) => dependsOn(rightSide, rate)),
  );
}

export const modifiedEquation = defineNode({
  type: 'stepper.modified-equation',
  version: 1,
  label: 'Modified-equation stepper',
  help: 'Advances a wave explicitly. It has the order of the model in time too, and the step of the second-order scheme. A custom equation is stepped at second order.',
  equations: ['uⁿ⁺¹ = 2uⁿ − uⁿ⁻¹ + Δt² Qu + (Δt⁴/12) Q²u + (Δt⁶/360) Q³u'],
  reference: COMPATIBILITY_PAPER,
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 2, 'When the run ends.'),
    ...STEP_PARAMETERS,
    timeOrder: {
      kind: 'choice',
      label: 'Order in time',
      help: 'Second order is the plain leapfrog scheme.',
      default: 'model',
      options: options({ model: 'As in space', second: 'Second' }),
      advanced: true,
    },
    dissipation: {
      kind: 'number',
      label: 'Dissipation',
      help: 'Damps the roughest waves, which overlaps would slowly amplify. It keeps the order, and is left out on a single grid that is not refined.',
      default: 1,
      min: 0,
      max: 1.3,
      advanced: true,
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    const { endTime, safety } = parameters;
    const [model] = system.models;
    if (model.kind !== 'equation') soleScalar(system, ['hyperbolic'], context);
    else if (!isUndamped(model)) {
      throw new InputError(
        'This stepper needs a second time derivative on every left side, and no rate on any right side.',
        'Use “Time stepper”.',
        { port: 'model', source: model.node },
      );
    }
    const stepper: ModifiedEquationSpec = {
      kind: 'modified-equation',
      node,
      endTime,
      step: stepSpec(parameters, safety),
      matchesOrder: parameters.timeOrder === 'model' && model.kind === 'scalar',
      dissipation: model.grid.components.length > 1 || model.grid.refinement ? parameters.dissipation : 0,
    };
    return stepperResult(withoutMatrices(system), stepper, `To t = ${formatNumber(endTime)}`);
  },
});
