import type { State } from '../field/state.ts';
import type { Clock } from '../physics/model.ts';
import type { Monitor } from './monitor.ts';

/** A lull must last this many steps, and this share of the time so far, to count as a steady state. */
const CALM_STEPS = 20;
const CALM_SHARE = 0.02;

/** Tells when no unknown changes faster than `tolerance` times its range per unit time. Without a tolerance, never. */
export class SteadyWatch {
  readonly #tolerance: number | undefined;
  readonly #monitors: Monitor[];
  readonly #clock: Clock;
  readonly #memory = {
    calmSteps: 0,
    calmSince: 0,
    /** The first step at which anything changed. */
    firstMotion: Infinity,
  };

  constructor(tolerance: number | undefined, monitors: Monitor[], clock: Clock, state: State) {
    this.#tolerance = tolerance;
    this.#monitors = monitors;
    this.#clock = clock;
    state.declareNumbers('adams', this.#memory);
  }

  get isSteady(): boolean {
    const { calmSteps, calmSince } = this.#memory;
    const time = this.#clock.time.value;
    return calmSteps >= CALM_STEPS && time - calmSince >= CALM_SHARE * time;
  }

  /** Must follow each step, once the monitors have measured it. */
  observe(steps: number, relativeChange: number): void {
    if (this.#tolerance === undefined) return;
    const memory = this.#memory;
    // A fluid that is still waiting to be pushed has not settled.
    if (this.#monitors.some(({ range, change }) => range > 0 || change > 0))
      memory.firstMotion = Math.min(memory.firstMotion, steps);
    if (memory.firstMotion <= steps && relativeChange <= this.#tolerance * this.#clock.step.value) {
      memory.calmSteps++;
    } else {
      memory.calmSteps = 0;
      memory.calmSince = this.#clock.time.value;
    }
  }
}
