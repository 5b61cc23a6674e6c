import { formatNumber, InputError } from '../diagnostic.ts';
import { DivergenceError, describeFault, divergedAt, faultOf } from '../physics/divergence.ts';
import { isOneStep, type OneStepModel } from '../physics/one-step.ts';
import { EvenSteps } from './marching-stepper.ts';
import type { OneStepSpec } from './spec.ts';
import type { Regridding, Stepper, StepperSetting } from './stepper.ts';

/** A step that has shrunk to this share of the time gone by will never reach the end. */
const HOPELESS_STEP = 1e-10;

/**
 * Drives explicit one-step schemes, with a new step size each time. A step runs the stage `predict`, in which the
 * schemes advance, at the old time. At the new one it runs `moveGrids`, `correct` (their partners catch up),
 * `solve` (they are constrained), `refine` and `sample`.
 */
export class OneStepStepper implements Stepper {
  readonly steady = false;
  readonly isResumable = true;
  readonly regridding: Regridding = {
    initialise: () => {
      for (const model of this.#models) model.scheme().initialise();
      this.regridding.settle();
    },
    settle: () => this.#setting.stages.run('solve'),
  };
  readonly #spec: OneStepSpec;
  readonly #setting: StepperSetting;
  readonly #models: OneStepModel[];
  readonly #memory = { steps: 0, stableStep: 0 };
  #stepStart = 0;

  constructor(spec: OneStepSpec, setting: StepperSetting) {
    const { models, state, stages, movers } = setting;
    if (!models.every(isOneStep)) throw new Error(`The stepper ${spec.node} was given the wrong model.`);
    this.#spec = spec;
    this.#setting = setting;
    this.#models = models;
    state.declareNumbers('one step', this.#memory);
    for (const model of models) {
      const scheme = model.scheme();
      for (const [name, field] of model.state) state.declareField(`${model.node}/${name}`, field);
      if (scheme.memory) state.declareNumbers(`${model.node}/memory`, scheme.memory);
      stages.attach('predict', () => {
        model.partner?.predict?.();
        scheme.advance();
      });
      stages.attach('solve', () => scheme.constrain());
      const { partner, space } = model;
      const [mover, fields] = [
        movers.find((candidate) => candidate.space === space),
        [...model.state.values()],
      ];
      if (mover && !scheme.fillsExposed)
        stages.attach('moveGrids', () => mover.fillExposedAfterStep(fields, this.#stepStart));
      if (!partner) continue;
      state.declareNumbers(`${model.node}/partner`, partner.memory);
      stages.attach('correct', () => partner.correct());
    }
  }

  get steps(): number {
    return this.#memory.steps;
  }

  get stepsLeft(): number {
    return (this.#spec.endTime - this.#setting.clock.time.value) / this.#wantedStep();
  }

  get finished(): boolean {
    return this.#setting.clock.time.value >= this.#spec.endTime;
  }

  start(): void {
    for (const mover of this.#setting.movers) mover.moveTo(0);
    this.regridding.initialise();
    for (const { partner } of this.#models) partner?.start();
    this.#finishStep();
  }

  advance(): void {
    const { clock, stages } = this.#setting;
    const { endTime } = this.#spec;
    const left = endTime - clock.time.value;
    const wanted = this.#withinMotion(this.#wantedStep());
    const isLast = left <= wanted * (1 + 1e-6);
    // Two equal steps at the end avoid a sliver.
    clock.step.value = isLast ? left : Math.min(wanted, left / 2);
    this.#stepStart = clock.time.value;
    stages.run('predict');
    clock.time.value = isLast ? endTime : clock.time.value + clock.step.value;
    this.#memory.steps++;
    stages.run('moveGrids');
    stages.run('correct');
    stages.run('solve');
    this.#finishStep();
  }

  #wantedStep(): number {
    const { step, endTime } = this.#spec;
    return step.kind === 'fixed'
      ? new EvenSteps(endTime, step.size).size
      : Math.min(step.safety * this.#memory.stableStep, step.largest ?? endTime);
  }

  #withinMotion(step: number): number {
    if (this.#spec.step.kind === 'fixed') return step;
    const { movers, clock } = this.#setting;
    let longest = step;
    for (let n = 0; n < movers.length; n++)
      longest = Math.min(longest, movers[n].largestStep(clock.time.value, longest));
    return longest;
  }

  #finishStep(): void {
    const { clock, stages } = this.#setting;
    stages.run('refine');
    let shortest = Infinity;
    for (let n = 0; n < this.#models.length; n++) {
      const stableStep = this.#models[n].scheme().stableStep();
      if (!(stableStep > HOPELESS_STEP * clock.time.value)) throw this.#failure(this.#models[n]);
      shortest = Math.min(shortest, stableStep);
    }
    this.#memory.stableStep = Math.min(shortest, Number.MAX_VALUE);
    stages.run('sample');
  }

  #failure(model: OneStepModel): InputError {
    const fault = faultOf(model);
    const { position, remedy } = fault;
    if (this.steps === 0) {
      return new InputError(
        `The run cannot start: ${describeFault(fault)}.`,
        'Check the initial and boundary values there.',
        { node: model.node, position },
      );
    }
    const { time, step } = this.#setting.clock;
    const { stableStep } = this.#memory;
    const tooLong = step.value > stableStep;
    return new DivergenceError(
      `${divergedAt(time.value, this.steps)} ${describeFault(fault)}.`,
      tooLong
        ? `The step of ${formatNumber(step.value)} is above the stability limit of about ${formatNumber(stableStep)}. Use the automatic step, with a safety factor below 1.`
        : (this.#models.find(({ partner }) => partner?.remedy)?.partner?.remedy ?? remedy),
      { node: tooLong ? this.#spec.node : model.node, position },
    );
  }
}
