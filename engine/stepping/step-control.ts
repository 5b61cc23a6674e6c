import type { State } from '../field/state.ts';
import { SCHEMES } from './multistep.ts';
import type { AdamsSpec } from './spec.ts';

/** Fractions of the end time: the first step, the longest, and the least that accuracy alone asks for. */
export const FIRST_STEP = 1e-4;
export const LONGEST_STEP = 1e-2;
const SHORTEST_FOR_ACCURACY = 1e-5;
/** The share of its range by which an unknown may change in a step. It binds where stability does not. */
const LARGEST_CHANGE = 0.2;
/** Each new size costs a factorisation in a semi-implicit run, so small gains are taken seldom. */
const HEADROOM = 0.95;
const SMALL_GAIN = 1.1;
const STEPS_BETWEEN_SMALL_GAINS = 50;
/** A doubling excites the spurious modes of a fourth-order scheme. After this many steps they are smaller than before. */
const STEPS_BETWEEN_DOUBLINGS = 6;

/** Chooses step sizes that divide the time left, so that a run ends exactly on its end time. */
export class StepControl {
  readonly #spec: AdamsSpec;
  readonly #startsShort: boolean;
  readonly #hold: number;
  readonly #memory = { size: 0, stepsAtThisSize: 0 };

  /** `startsShort` makes even a fixed step begin as a fraction of its size. */
  constructor(spec: AdamsSpec, state: State, startsShort: boolean) {
    state.declareNumbers('step control', this.#memory);
    this.#spec = spec;
    this.#startsShort = startsShort;
    this.#hold = SCHEMES[spec.scheme].order > 2 ? STEPS_BETWEEN_DOUBLINGS : 0;
  }

  /** `relativeChange` is that of the step before, as a share of the unknowns' range. */
  next(time: number, stableStep: number, relativeChange: number): number {
    const { step, endTime } = this.#spec;
    const wanted = step.kind === 'fixed' ? step.size : this.#automatic(step, stableStep, relativeChange);
    this.#memory.stepsAtThisSize++;
    if (this.#memory.size === 0 || (step.kind === 'automatic' && wanted !== this.#memory.size)) {
      const left = endTime - time;
      this.#memory.size = left / Math.max(1, Math.ceil(left / wanted - 1e-9));
      this.#memory.stepsAtThisSize = 0;
    }
    return this.#memory.size * (step.kind === 'fixed' && this.#startsShort ? this.#startingShare() : 1);
  }

  /**
   * The first steps lack old levels, and err by the cube of their size. Shortened by the cube root of the number of
   * steps, they keep fourth order. The size then doubles so as to land on a whole step.
   */
  #startingShare(): number {
    const { size, stepsAtThisSize } = this.#memory;
    const halvings = 1 + Math.ceil(Math.log2(this.#spec.endTime / size) / 3);
    const doublings = Math.max(0, Math.floor(stepsAtThisSize / this.#hold) - 1);
    return 2 ** -Math.max(0, halvings - doublings);
  }

  #automatic(step: { safety: number; largest?: number }, stableStep: number, relativeChange: number): number {
    const { endTime } = this.#spec;
    const size = this.#memory.size;
    const accurate =
      size === 0
        ? FIRST_STEP * endTime
        : Math.max(SHORTEST_FOR_ACCURACY * endTime, (size * LARGEST_CHANGE) / relativeChange);
    const allowed = Math.min(step.safety * stableStep, accurate, step.largest ?? LONGEST_STEP * endTime);
    const target = HEADROOM * allowed;
    if (size === 0 || size > allowed) return target;
    if (this.#memory.stepsAtThisSize < this.#hold) return size;
    if (target >= 2 * size) return 2 * size;
    return target > SMALL_GAIN * size && this.#memory.stepsAtThisSize >= STEPS_BETWEEN_SMALL_GAINS
      ? target
      : size;
  }
}
