import { defineNode } from '../../engine/graph/declaration.ts';
import { SERIES } from '../ports.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, solvedDirectly, stepperResult } from './common.ts';

export const steady = defineNode({
  type: 'stepper.steady',
  version: 1,
  label: 'Steady solve',
  help: 'Solves a Poisson problem or a Helmholtz problem with the model’s linear solver. Multigrid cannot solve the latter, so the direct solver takes its place.',
  inputs: MODEL_INPUT,
  outputs: {
    ...SOLUTION_OUTPUT,
    residual: {
      type: SERIES,
      label: 'Residual',
      help: 'What is left of the equation, relative to its source.',
    },
    iterations: { type: SERIES, label: 'Iterations', help: 'Multigrid cycles or Krylov iterations.' },
  },
  parameters: {},
  compile({ model: system }, _parameters, context) {
    const { node } = context;
    const model = soleScalar(system, ['steady', 'harmonic'], context);
    const solved =
      model.evolution.kind === 'harmonic' && model.solver.method === 'multigrid'
        ? solvedDirectly(model)
        : system;
    return stepperResult(
      solved,
      { kind: 'steady', node, endTime: 1 },
      `Solver: ${(solved.models[0] as typeof model).solver.method}`,
      'residual',
      'iterations',
    );
  },
});
