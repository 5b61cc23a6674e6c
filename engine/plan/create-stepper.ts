import { EquationModel } from '../physics/equation/equation-model.ts';
import { ScalarModel } from '../physics/scalar/scalar-model.ts';
import { createBdfStepper } from '../stepping/bdf.ts';
import { createCharacteristicsStepper } from '../stepping/characteristics.ts';
import { createEigenmodeStepper } from '../stepping/harmonic/eigenmodes.ts';
import { createSteadyStepper } from '../stepping/harmonic/steady.ts';
import { createWaveHoltzStepper } from '../stepping/harmonic/waveholtz.ts';
import { MultistepStepper } from '../stepping/multistep-stepper.ts';
import { OneStepStepper } from '../stepping/one-step-stepper.ts';
import type { StepperSpec } from '../stepping/spec.ts';
import type { Stepper, StepperSetting } from '../stepping/stepper.ts';
import { createImplicitWaveStepper, createModifiedEquationStepper } from '../stepping/wave/steppers.ts';

export function createStepper(spec: StepperSpec, setting: StepperSetting): Stepper {
  const { models } = setting;
  if (spec.kind === 'adams') return new MultistepStepper(spec, setting);
  if (spec.kind === 'characteristics') return createCharacteristicsStepper(spec, setting);
  if (spec.kind === 'one-step') return new OneStepStepper(spec, setting);
  if (spec.kind === 'modified-equation') {
    const oscillators = models.flatMap((model) =>
      model instanceof ScalarModel || model instanceof EquationModel ? model.oscillator() : [],
    );
    return createModifiedEquationStepper(spec, oscillators, setting);
  }
  const [model] = models;
  if (!(model instanceof ScalarModel)) throw new Error(`The stepper ${spec.node} was given the wrong model.`);
  switch (spec.kind) {
    case 'implicit-wave':
      return createImplicitWaveStepper(spec, model, setting);
    case 'bdf':
      return createBdfStepper(spec, model, setting);
    case 'steady':
      return createSteadyStepper(model, setting);
    case 'waveholtz':
      return createWaveHoltzStepper(spec, model, setting);
    case 'eigenmodes':
      return createEigenmodeStepper(spec, model, setting);
  }
}
