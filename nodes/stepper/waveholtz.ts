import { InputError } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { FEWEST_STEPS_PER_PERIOD } from '../../engine/stepping/harmonic/timing.ts';
import type { WaveHoltzSpec } from '../../engine/stepping/spec.ts';
import { positive, when } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { MODEL_INPUT, SOLUTION_OUTPUT, soleScalar, stepperResult, withoutMatrices } from './common.ts';

export const waveHoltz = defineNode({
  type: 'stepper.waveholtz',
  version: 1,
  label: 'WaveHoltz',
  help: 'Solves a Helmholtz problem by running the wave equation for a few periods, filtering it in time, and repeating. With multigrid its cost grows only as the number of points. The iteration takes the place of time.',
  equations: ['v ← (2/T) ∫₀ᵀ (cos ωt − α/2) w(t; v) dt'],
  reference:
    'Appelö, Banks, Henshaw and Schwendeman, An Optimal O(N) Helmholtz Solver for Complex Geometry using WaveHoltz and Overset Grids',
  inputs: MODEL_INPUT,
  outputs: {
    ...SOLUTION_OUTPUT,
    residual: {
      type: SERIES,
      label: 'Residual',
      help: 'The change that the filter makes, relative to the first.',
    },
    rate: { type: SERIES, label: 'Rate', help: 'The residual over the one before.' },
    mismatch: {
      type: SERIES,
      label: 'Mismatch',
      help: 'What is left of the Helmholtz equation, relative to its source.',
    },
  },
  parameters: {
    iteration: {
      kind: 'choice',
      label: 'Iteration',
      help: 'GMRES needs far fewer iterations, and keeps one field for each.',
      default: 'gmres',
      options: options({ gmres: 'GMRES', 'fixed-point': 'Fixed point' }),
    },
    periods: {
      kind: 'number',
      label: 'Periods',
      help: 'In each iteration. More of them sharpen the filter.',
      default: 4,
      min: 1,
      max: 100,
      integer: true,
    },
    stepping: {
      kind: 'choice',
      label: 'Stepping',
      help: 'Implicit steps are few however fine the grid. Explicit ones are cheap, and need no linear solver.',
      default: 'implicit',
      options: options({ implicit: 'Implicit', explicit: 'Explicit' }),
    },
    stepsPerPeriod: {
      kind: 'number',
      label: 'Steps a period',
      help: 'Their number changes the cost, and not the answer.',
      default: 10,
      min: 1,
      max: 1000,
      integer: true,
      ...when('stepping', 'implicit'),
    },
    deflatedModes: {
      kind: 'number',
      label: 'Deflated modes',
      help: 'So many modes nearest to the frequency are found first, and no longer slow the iteration.',
      default: 0,
      min: 0,
      max: 200,
      integer: true,
    },
    tolerance: { ...positive('Tolerance', 1e-8, 'The relative residual at which it stops.'), max: 0.1 },
    iterations: {
      kind: 'number',
      label: 'Most iterations',
      help: 'It stops here, with a warning, if it has not converged.',
      default: 300,
      min: 1,
      max: 100_000,
      integer: true,
      advanced: true,
    },
    corrected: {
      kind: 'switch',
      label: 'Time corrections',
      help: 'They remove the error of the time steps exactly. Without them it solves for another frequency.',
      default: true,
      advanced: true,
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    const { stepping, stepsPerPeriod, iterations: endTime, ...rest } = parameters;
    soleScalar(system, ['harmonic'], context);
    if (stepping === 'implicit' && stepsPerPeriod < FEWEST_STEPS_PER_PERIOD) {
      throw new InputError(
        `With ${stepsPerPeriod} steps a period, no step size makes the implicit scheme swing at the frequency of the source.`,
        `Take at least ${FEWEST_STEPS_PER_PERIOD}. Ten is usual.`,
        { parameter: 'stepsPerPeriod' },
      );
    }
    const stepper: WaveHoltzSpec = {
      kind: 'waveholtz',
      node,
      endTime,
      ...rest,
      stepping: stepping === 'implicit' ? { kind: stepping, stepsPerPeriod } : { kind: stepping },
    };
    const needsNoMatrix = stepping === 'explicit' && rest.deflatedModes === 0;
    return stepperResult(
      needsNoMatrix ? withoutMatrices(system) : system,
      stepper,
      `${rest.iteration === 'gmres' ? 'GMRES' : 'Fixed point'} over ${countOf(rest.periods, 'period')}`,
      'residual',
      'rate',
      'mismatch',
    );
  },
});
