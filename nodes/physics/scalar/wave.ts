import { isZero } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula } from '../../parameters.ts';
import { MODEL_OUTPUT } from '../model.ts';
import { orderNeeds, orderParameter } from '../order.ts';
import {
  COMPATIBILITY_PAPER,
  SCALAR_INPUTS,
  SCHEME_PARAMETERS,
  scalarResult,
  steadyFormula,
  waveCoefficients,
} from './model.ts';

export const wave = defineNode({
  type: 'physics.wave',
  version: 1,
  label: 'Wave',
  help: 'Sound, a membrane, or any scalar wave. The speed may vary in space. Step it with “Modified-equation stepper” or “Implicit wave stepper”.',
  equations: ['∂²u/∂t² = c²∇²u + s'],
  reference: COMPATIBILITY_PAPER,
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    speed: steadyFormula('Speed', 1, 'c, which must be positive.'),
    source: formula('Source', 0, 's, which may also vary in time.'),
    incident: {
      ...formula(
        'Incident wave',
        0,
        'If u is a scattered wave, the one that causes it. The field “total” is then their sum.',
      ),
      advanced: true,
    },
    order: orderParameter(4),
    ...SCHEME_PARAMETERS,
  },
  needs: orderNeeds,
  compile(inputs, parameters, context) {
    const { speed, source, incident } = parameters;
    const coefficients = waveCoefficients(inputs.grid, speed);
    return scalarResult(
      inputs,
      parameters,
      {
        evolution: { kind: 'hyperbolic' },
        coefficients,
        source,
        ...(isZero(incident) ? {} : { background: incident }),
      },
      context,
    );
  },
});
