import type { State } from '../field/state.ts';

/** When the old levels of a multistep scheme were taken. */
export class LevelTimes {
  /** How many levels it can hold. */
  readonly depth: number;
  /** How far each level lies before the new one, in steps, as of the last `date`. */
  readonly ages: Float64Array;
  /** Zero until there is an earlier level. */
  readonly #memory = { previousStep: 0 };
  /** The steps before the previous one, or zero where there was none, and the times of the levels. The latest come first. */
  readonly #earlier: { steps: number[]; times: number[] };

  constructor(depth: number, state: State) {
    this.depth = depth;
    this.ages = new Float64Array(depth + 1);
    this.#earlier = { steps: Array(depth - 2).fill(0), times: Array(depth).fill(0) };
    state.declareNumbers('adams', this.#memory);
    if (depth > 2) state.declareNumbers('earlier', this.#earlier);
  }

  get times(): number[] {
    return this.#earlier.times;
  }

  get hasPast(): boolean {
    return this.#memory.previousStep !== 0;
  }

  addLevel(time: number): void {
    this.#earlier.times.copyWithin(1, 0)[0] = time;
  }

  addStep(step: number): void {
    const { steps } = this.#earlier;
    for (let j = steps.length - 1; j >= 0; j--) steps[j] = j > 0 ? steps[j - 1] : this.#memory.previousStep;
    this.#memory.previousStep = step;
  }

  /** Leaves only the newest level. */
  forgetPast(): void {
    this.#memory.previousStep = 0;
  }

  /** Sets the ages for a step of this size, and gives the number of levels that are held. */
  date(step: number): number {
    const { ages, depth } = this;
    ages[1] = 1;
    for (let held = 1; held < depth; held++) {
      const gap = held === 1 ? this.#memory.previousStep : this.#earlier.steps[held - 2];
      if (gap === 0) return held;
      ages[held + 1] = ages[held] + gap / step;
    }
    return depth;
  }
}
