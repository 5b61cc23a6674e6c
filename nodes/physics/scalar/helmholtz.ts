import { negate } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { MODEL_OUTPUT } from '../model.ts';
import { orderNeeds, orderParameter } from '../order.ts';
import { SCALAR_INPUTS, SCHEME_PARAMETERS, scalarResult, steadyFormula, waveCoefficients } from './model.ts';
import { checkResolution } from './wave-resolution.ts';

export const helmholtz = defineNode({
  type: 'physics.helmholtz',
  version: 1,
  label: 'Helmholtz',
  help: 'The steady response of a closed room or cavity to a source of one frequency. Solve it with “WaveHoltz”, or directly with “Steady solve”.',
  equations: ['c²∇²u + ω²u = f'],
  reference:
    'Appelö, Banks, Henshaw and Schwendeman, An Optimal O(N) Helmholtz Solver for Complex Geometry using WaveHoltz and Overset Grids',
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    omega: positive('Frequency', 8, 'The angular frequency ω.'),
    source: steadyFormula('Source', '-50*exp(-10*((x - 0.25)^2 + (y - 0.25)^2))', 'f.'),
    speed: steadyFormula('Speed', 1, 'c, which must be positive.'),
    accuracy: {
      ...positive(
        'Wanted accuracy',
        0.01,
        'You are warned if the grid has too few points a wavelength for this relative error.',
      ),
      advanced: true,
    },
    order: orderParameter(4),
    ...SCHEME_PARAMETERS,
  },
  needs: orderNeeds,
  compile(inputs, parameters, context) {
    const { omega: frequency, speed, source } = parameters;
    const coefficients = waveCoefficients(inputs.grid, speed);
    const result = scalarResult(
      inputs,
      parameters,
      { evolution: { kind: 'harmonic', frequency }, coefficients, source: negate(source) },
      context,
    );
    return { ...result, summary: `${result.summary}, ${checkResolution(inputs.grid, parameters, context)}` };
  },
});
