import type { FieldGroup } from '../../field/field.ts';
import type { Space } from '../../field/space.ts';
import { dot } from '../../kernel/real.ts';
import { compileMean } from './mean.ts';

/** Per step. Together they damp the loop critically, over about four steps. */
const GAINS = { change: 0.5, shortfall: 0.0625 };

/** Holds the mean velocity by feedback on a uniform force, from its shortfall and from its change over the last step. */
export class FlowRateControl {
  /** `value` is the force per unit mass. */
  readonly memory = { value: 0, lastMean: 0 };
  readonly #target: number;
  readonly #mean: () => number;

  constructor(space: Space, velocity: FieldGroup, bulkVelocity: number[]) {
    this.#target = Math.hypot(...bulkVelocity);
    const direction = bulkVelocity.map((entry) => entry / this.#target);
    this.#mean = compileMean(space, (at) => dot(direction, at.values(velocity.components)));
  }

  start(): void {
    this.memory.lastMean = this.#mean();
  }

  /** After a step. `settling` is the time scale of the feedback: the size that the steps have, or are growing to. */
  adjust(step: number, settling: number): void {
    const { memory } = this;
    const mean = this.#mean();
    const shortfall = (GAINS.shortfall * (this.#target - mean)) / settling;
    memory.value += shortfall - (GAINS.change * (mean - memory.lastMean)) / step;
    memory.lastMean = mean;
  }
}
