import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { SCHEMES } from '../../engine/stepping/multistep.ts';
import type { AdamsSpec } from '../../engine/stepping/spec.ts';
import { LONGEST_STEP } from '../../engine/stepping/step-control.ts';
import { positive, when } from '../parameters.ts';
import { usualCharacteristics } from './characteristics.ts';
import {
  isOneStepModel,
  MODEL_INPUT,
  OWN_SCHEME_KINDS,
  refusal,
  SOLUTION_OUTPUT,
  stepperResult,
} from './common.ts';
import { largestStep, STEP_PARAMETERS, stepSpec } from './step.ts';

export const adams = defineNode({
  type: 'stepper.adams',
  version: 1,
  label: 'Time stepper',
  help: 'Advances a flow, heat, a custom equation or coupled models from t = 0, by a multistep predictor and corrector of second or fourth order.',
  reference:
    'Meng, Banks, Henshaw and Schwendeman, Fourth-order accurate fractional-step IMEX schemes for the incompressible Navier-Stokes equations on moving overlapping grids',
  inputs: MODEL_INPUT,
  outputs: SOLUTION_OUTPUT,
  parameters: {
    endTime: positive('End time', 30, 'When the run ends.'),
    stopWhenSteady: {
      kind: 'switch',
      label: 'Stop when steady',
      help: 'Ends the run early once the solution has stopped changing.',
      default: false,
    },
    steadyTolerance: {
      ...positive(
        'Steady tolerance',
        1e-5,
        'Steady means that no unknown changes by more than this fraction of its range per unit time.',
      ),
      ...when('stopWhenSteady', true),
    },
    scheme: {
      kind: 'choice',
      label: 'Scheme',
      help: 'Semi-implicit and IMEX schemes treat diffusion implicitly, so that fine cells at a wall do not force tiny steps. The first digit is the order in time. The second is the order in space, which is set on the model.',
      default: 'semi-implicit',
      options: options({
        'semi-implicit': 'Semi-implicit',
        explicit: 'Explicit (PC22)',
        imex2: 'IMEX22 or IMEX24',
        imex4: 'IMEX44',
        pc4: 'Explicit PC44',
      }),
    },
    ...STEP_PARAMETERS,
    largestStep: { ...largestStep('a hundredth of the end time'), refines: 'down' },
    corrector: {
      kind: 'switch',
      label: 'Corrector',
      help: 'Follows each Adams-Bashforth prediction with an Adams-Moulton correction. A step costs twice as much, and can be longer.',
      default: true,
      ...when('scheme', 'semi-implicit', 'explicit'),
      advanced: true,
    },
  },
  compile({ model: system }, parameters, context) {
    const { node } = context;
    const { scheme, endTime, stopWhenSteady, steadyTolerance } = parameters;
    const step = stepSpec(parameters, parameters.safety);
    const isSpectral = system.models.every(({ kind }) => kind === 'spectral-flow');
    if (isSpectral || system.models.every(({ kind }) => OWN_SCHEME_KINDS.includes(kind))) {
      if (stopWhenSteady)
        context.warn(
          'This model steps by its own scheme, which always runs to the end time.',
          'Turn this off.',
          { parameter: 'stopWhenSteady' },
        );
      const capped = step.kind === 'fixed' ? step : { largest: LONGEST_STEP * endTime, ...step };
      return stepperResult(
        system,
        isSpectral
          ? usualCharacteristics(node, endTime, step)
          : { kind: 'one-step', node, endTime, step: capped },
        `To t = ${formatNumber(endTime)}, by the model’s own scheme`,
      );
    }
    const carried = system.couplers.flatMap((coupler) =>
      coupler.kind === 'flow-solid' ? coupler.solid : coupler.kind === 'flow-beam' ? coupler.beam : [],
    );
    const unfit = system.models.find(
      (model) =>
        (isOneStepModel(model) && !carried.includes(model.node)) ||
        (model.kind === 'scalar' && model.evolution.kind !== 'parabolic'),
    );
    if (unfit) throw refusal(system, unfit, context);
    if (
      !SCHEMES[parameters.scheme].implicitDiffusion &&
      system.couplers.some(({ kind }) => kind === 'conjugate-heat')
    ) {
      throw new InputError(
        'Conjugate heat is coupled within an implicit step.',
        'Choose the semi-implicit scheme, or an IMEX one.',
        { parameter: 'scheme' },
      );
    }
    const stepper: AdamsSpec = {
      kind: 'adams',
      node,
      scheme,
      corrector: parameters.corrector || (scheme !== 'explicit' && scheme !== 'semi-implicit'),
      endTime,
      step,
      ...(stopWhenSteady && { steadyTolerance }),
    };
    return stepperResult(
      system,
      stepper,
      `To ${stopWhenSteady ? 'steady state or ' : ''}t = ${formatNumber(endTime)}`,
    );
  },
});
