import { DivergenceError, describeFault, divergedAt, extremeFault } from '../physics/divergence.ts';
import { requireFinite } from '../physics/finite-data.ts';
import type { FlowSize } from '../physics/spectral/gauge.ts';
import { CharacteristicsScheme } from '../physics/spectral/scheme.ts';
import { SpectralFlow } from '../physics/spectral/spectral-flow.ts';
import { type MarchingScheme, MarchingStepper } from './marching-stepper.ts';
import type { CharacteristicsSpec } from './spec.ts';
import type { Stepper, StepperSetting } from './stepper.ts';

/** Backward differences of third order stay stable while each step is at most about 1.5 times the last. */
const GROWTH = 1.3;
/** Of the usual step, before any further shortening for third order. */
const FIRST_STEP = 0.1;
/** Of the end time, for an automatic step without a cap. */
const LONGEST_STEP = 0.01;
/** A flow has run away if a fixed step has this Courant number, or an automatic one has shrunk by the next factor. */
const HOPELESS_COURANT = 100;
const HOPELESS_SHRINKING = 1000;

/** Chooses the steps of a spectral flow, starts it, and watches it. */
class CharacteristicsMarch implements MarchingScheme {
  readonly models: SpectralFlow[];
  readonly remedy =
    'If that is near an interface, take more interface iterations, lower the order of extrapolation or widen the overlap. Elsewhere take shorter steps, raise the degree or use the filter.';
  readonly #spec: CharacteristicsSpec;
  readonly #setting: StepperSetting;
  readonly #scheme: CharacteristicsScheme;
  /** The most that the next step may be, and the longest so far. */
  readonly #memory = { allowed: Infinity, longest: 0 };

  constructor(spec: CharacteristicsSpec, flow: SpectralFlow, setting: StepperSetting) {
    this.models = [flow];
    this.#spec = spec;
    this.#setting = setting;
    this.#scheme = new CharacteristicsScheme(spec, flow, setting.state);
    setting.state.declareNumbers('step sizes', this.#memory);
    if (flow.flowRate) setting.state.declareNumbers('flow rate', flow.flowRate.memory);
  }

  start(): void {
    const [flow] = this.models;
    this.#scheme.loadFormulas();
    requireFinite(flow, this.#setting.clock);
    if (flow.knowsPast) this.#startFromPast();
    else this.#startShort();
    flow.publish();
    flow.flowRate?.start();
    flow.averages?.take(0, 0);
  }

  step(index: number): void {
    const [flow] = this.models;
    const { time, step } = this.#setting.clock;
    const size = this.#scheme.size;
    const wanted = this.#wanted(size);
    if (this.#hasRunAway(size, wanted)) throw this.#divergence(index);
    step.value = this.#even(Math.min(wanted, this.#memory.allowed));
    this.#memory.allowed = GROWTH * step.value;
    this.#memory.longest = Math.max(this.#memory.longest, step.value);
    time.value = step.value < this.#spec.endTime - time.value ? time.value + step.value : this.#spec.endTime;
    this.#scheme.solve(size);
    this.#scheme.commit();
    if (!Number.isFinite(this.#scheme.size.norm)) throw this.#divergence(index + 1, true);
    flow.publish();
    flow.flowRate?.adjust(step.value, wanted);
    flow.averages?.take(time.value, step.value);
  }

  #startFromPast(): void {
    const { time, step } = this.#setting.clock;
    step.value = this.#even(this.#wanted(this.#scheme.size));
    for (let age = this.#scheme.memory.times.length - 1; age >= 0; age--) {
      time.value = 0 - age * step.value;
      this.#scheme.loadFormulas();
      requireFinite(this.models[0], this.#setting.clock);
      this.#scheme.commit();
    }
  }

  /**
   * The first step is of first order and errs by the square of its size, so it is short enough to keep third order.
   * It is tried once beforehand, for the pressure at t = 0.
   */
  #startShort(): void {
    const { time, step } = this.#setting.clock;
    const scheme = this.#scheme;
    scheme.project();
    scheme.commit();
    this.models[0].publish();
    requireFinite(this.models[0], this.#setting.clock);
    const wanted = this.#even(this.#wanted(scheme.size));
    step.value = FIRST_STEP * wanted * (this.#spec.order === 3 ? Math.sqrt(wanted / this.#spec.endTime) : 1);
    this.#memory.allowed = step.value;
    time.value = step.value;
    scheme.solve(scheme.size);
    scheme.revert();
    time.value = 0;
    if (!this.models[0].stokes.pressure.every(Number.isFinite)) throw this.#divergence(1, true);
  }

  #wanted({ crossingRate }: FlowSize): number {
    const { step, endTime } = this.#spec;
    return step.kind === 'fixed'
      ? step.size
      : Math.min(step.safety / crossingRate, step.largest ?? LONGEST_STEP * endTime);
  }

  /** The longest step up to this size that divides the time left. */
  #even(size: number): number {
    const left = this.#spec.endTime - this.#setting.clock.time.value;
    return left / Math.max(1, Math.ceil(left / size - 1e-6));
  }

  #hasRunAway({ crossingRate }: FlowSize, wanted: number): boolean {
    return this.#spec.step.kind === 'fixed'
      ? crossingRate * Math.min(wanted, this.#spec.endTime) > HOPELESS_COURANT
      : HOPELESS_SHRINKING * wanted < this.#memory.longest;
  }

  #divergence(steps: number, notFinite = false): DivergenceError {
    const fault = extremeFault(this.models[0], notFinite);
    const excess = notFinite ? '' : ', which is too fast for the step';
    return new DivergenceError(
      `${divergedAt(this.#setting.clock.time.value, steps)} ${describeFault(fault)}${excess}.`,
      notFinite
        ? 'Look in the boundary and force formulas for a division by zero, or a root or logarithm of a negative number, at that time.'
        : this.remedy,
      { node: this.#spec.node, position: fault.position },
    );
  }
}

export function createCharacteristicsStepper(spec: CharacteristicsSpec, setting: StepperSetting): Stepper {
  const [flow] = setting.models;
  if (!(flow instanceof SpectralFlow)) throw new Error(`The stepper ${spec.node} was given the wrong model.`);
  return new MarchingStepper(spec, new CharacteristicsMarch(spec, flow, setting), setting);
}
