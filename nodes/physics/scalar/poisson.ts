import { negate } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { MODEL_OUTPUT } from '../model.ts';
import { orderNeeds, orderParameter } from '../order.ts';
import {
  requirePositive,
  SCALAR_INPUTS,
  SCHEME_PARAMETERS,
  scalarResult,
  steadyFormula,
  transportCoefficients,
} from './model.ts';

export const poisson = defineNode({
  type: 'physics.poisson',
  version: 1,
  label: 'Poisson',
  help: 'A potential, or a steady temperature. With slopes on all boundaries only differences of u have meaning, and its mean is made zero. Solve it with “Steady solve”.',
  equations: ['∇·(a∇u) − ku = f'],
  reference: 'Henshaw, On Multigrid for Overlapping Grids',
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    source: steadyFormula('Right side', -1, 'f.'),
    coefficient: steadyFormula('Coefficient', 1, 'a, which must be positive.'),
    screening: steadyFormula(
      'Screening',
      0,
      'k, which should not be negative. For that, use the Helmholtz model.',
    ),
    order: orderParameter(2),
    ...SCHEME_PARAMETERS,
  },
  needs: orderNeeds,
  compile(inputs, parameters, context) {
    const { coefficient, screening, source } = parameters;
    requirePositive(coefficient, 'coefficient');
    const coefficients = transportCoefficients(inputs.grid, coefficient, [], negate(screening));
    return scalarResult(
      inputs,
      parameters,
      { evolution: { kind: 'steady' }, coefficients, source: negate(source) },
      context,
    );
  },
});
