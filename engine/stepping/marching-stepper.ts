import { abs, add } from '../kernel/real.ts';
import {
  DivergenceError,
  describeFault,
  divergedAt,
  extremeFault,
  LARGEST_BELIEVABLE,
} from '../physics/divergence.ts';
import { requireFinite } from '../physics/finite-data.ts';
import type { Model } from '../physics/model.ts';
import type { Regridding, Stepper, StepperSetting } from './stepper.ts';

const STEPS_BETWEEN_CHECKS = 8;

export interface MarchingScheme {
  models: Model[];
  /** Sets the unknowns at t = 0. */
  start(): void;
  /** Takes the step with this number, and moves the clock on. */
  step(index: number): void;
  /** What to try if the run diverges. */
  remedy: string;
  regridding?: Regridding;
}

/** Equal steps that end on the end time, none longer than `size`. */
export class EvenSteps {
  readonly count: number;
  readonly size: number;
  readonly #endTime: number;

  constructor(endTime: number, size: number, fewest = 1) {
    this.count = Math.max(fewest, Math.ceil(endTime / size - 1e-9));
    this.size = endTime / this.count;
    this.#endTime = endTime;
  }

  timeAfter(steps: number): number {
    return steps >= this.count ? this.#endTime : steps * this.size;
  }
}

/** Runs a scheme that chooses its own steps and takes none again, and stops it if it blows up. */
export class MarchingStepper implements Stepper {
  readonly steady = false;
  readonly isResumable = true;
  readonly #spec: { node: string; endTime: number };
  readonly #scheme: MarchingScheme;
  readonly #setting: StepperSetting;
  readonly #memory = { steps: 0 };
  readonly #sizes: (() => Float64Array)[];

  constructor(spec: { node: string; endTime: number }, scheme: MarchingScheme, setting: StepperSetting) {
    this.#spec = spec;
    this.#scheme = scheme;
    this.#setting = setting;
    setting.state.declareNumbers('march', this.#memory);
    this.#sizes = scheme.models.map(({ node, space, unknowns, state }) => {
      for (const [name, field] of state) setting.state.declareField(`${node}/${name}`, field);
      return space.reduce(space.interior(), ['max'], (at) => [
        add(...at.values(unknowns.components).map(abs)),
      ]);
    });
  }

  get steps(): number {
    return this.#memory.steps;
  }

  get regridding(): Regridding | undefined {
    return this.#scheme.regridding;
  }

  get stepsLeft(): number {
    const { time, step } = this.#setting.clock;
    return (this.#spec.endTime - time.value) / step.value;
  }

  get finished(): boolean {
    return this.#setting.clock.time.value >= this.#spec.endTime;
  }

  start(): void {
    this.#scheme.start();
    for (const model of this.#scheme.models) requireFinite(model, this.#setting.clock);
    this.#setting.stages.run('sample');
  }

  advance(): void {
    this.#scheme.step(this.#memory.steps++);
    if (this.steps % STEPS_BETWEEN_CHECKS === 1 || this.finished) this.#checkHealth();
    this.#setting.stages.run('refine');
    this.#setting.stages.run('sample');
  }

  #checkHealth(): void {
    const model = this.#scheme.models.find((_, n) => !(this.#sizes[n]()[0] < LARGEST_BELIEVABLE));
    if (!model) return;
    const fault = extremeFault(model);
    throw new DivergenceError(
      `${divergedAt(this.#setting.clock.time.value, this.steps)} ${describeFault(fault)}.`,
      fault.finite
        ? this.#scheme.remedy
        : 'Look in the formulas for a division by zero, or a root or logarithm of a negative number. Above second order they must hold a few cells past the boundary too.',
      { node: this.#spec.node, position: fault.position },
    );
  }
}
