import { formatNumber } from '../../diagnostic.ts';
import { multiply } from '../../kernel/real.ts';
import type { Oscillator } from '../../physics/model.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import { EvenSteps, MarchingStepper } from '../marching-stepper.ts';
import type { ImplicitWaveSpec, ModifiedEquationSpec } from '../spec.ts';
import type { Stepper, StepperSetting } from '../stepper.ts';
import { ExplicitWave, stableWaveStep } from './explicit-wave.ts';
import { ImplicitWave } from './implicit-wave.ts';
import type { WaveScheme } from './scheme.ts';

/** An automatic step is never more than this share of the end time. */
const LONGEST_STEP = 0.02;

interface Member {
  oscillator: Oscillator;
  scheme: WaveScheme;
  takeInitialRate(): void;
}

export function createModifiedEquationStepper(
  spec: ModifiedEquationSpec,
  oscillators: Oscillator[],
  setting: StepperSetting,
): Stepper {
  const { step, endTime, dissipation } = spec;
  const terms = spec.matchesOrder ? oscillators[0].model.space.order / 2 : 1;
  // The limit of a nonlinear equation depends on its values.
  for (const oscillator of oscillators) oscillator.initialise();
  for (const oscillator of oscillators) oscillator.constrain();
  const limit = Math.min(...oscillators.map((oscillator) => stableWaveStep(oscillator, terms) || Infinity));
  const steps = new EvenSteps(
    endTime,
    step.kind === 'fixed' ? step.size : Math.min(step.safety * limit, step.largest ?? LONGEST_STEP * endTime),
  );
  const members = oscillators.map((oscillator): Member => {
    const scheme = new ExplicitWave(oscillator, { stepSize: steps.size, terms, dissipation });
    return { oscillator, scheme, takeInitialRate: () => scheme.takeInitialRate() };
  });
  const remedy =
    steps.size > 0.95 * limit
      ? `The step of ${formatNumber(steps.size)} is too near the stability limit of about ${formatNumber(limit)}. Use a smaller one.`
      : 'Add dissipation, or use a smaller step. Above second order, keep to compatibility conditions at the boundaries.';
  return march(spec, members, steps, remedy, setting);
}

export function createImplicitWaveStepper(
  spec: ImplicitWaveSpec,
  model: ScalarModel,
  setting: StepperSetting,
): Stepper {
  const { space } = model;
  const steps = new EvenSteps(spec.endTime, spec.stepSize);
  const oscillator = model.oscillator();
  const scheme = new ImplicitWave(model, steps.size);
  const takeInitialRate = space.sweep(space.halo(space.order / 2), (at) =>
    at.store(scheme.previous, multiply(-steps.size, oscillator.initialRate(at))),
  );
  const remedy = 'Use a larger step, or the modified-equation stepper, whose dissipation calms the overlaps.';
  return march(spec, [{ oscillator, scheme, takeInitialRate }], steps, remedy, setting);
}

function march(
  spec: { node: string; endTime: number },
  members: Member[],
  steps: EvenSteps,
  remedy: string,
  setting: StepperSetting,
): Stepper {
  const { clock, state } = setting;
  const models = members.map(({ oscillator }) => oscillator.model);
  const knowsPast = models.every((model) => model.knowsPast);
  for (const [n, { scheme }] of members.entries()) state.declareField(`previous ${n}`, scheme.previous);
  const settle = (): void => {
    for (const { oscillator } of members) oscillator.constrain();
  };
  const initialise = (): void => {
    for (const { oscillator } of members) oscillator.initialise();
    settle();
  };
  const start = (): void => {
    clock.step.value = steps.size;
    initialise();
    if (!knowsPast) for (const member of members) member.takeInitialRate();
  };
  const step = (index: number): void => {
    const isGiven = index === 0 && knowsPast;
    for (const { oscillator, scheme } of members) {
      if (isGiven) scheme.previous.data.set(oscillator.field.data);
      else scheme.form(index === 0);
    }
    clock.time.value = steps.timeAfter(index + 1);
    if (isGiven) initialise();
    else for (const { scheme } of members) scheme.finish();
  };
  return new MarchingStepper(
    spec,
    { models, start, step, remedy, regridding: { initialise, settle } },
    setting,
  );
}
