import type { Point } from '../field/point.ts';
import type { Real } from '../kernel/real.ts';
import type { Model } from './model.ts';

/** Why the unknowns cannot be stepped on. */
export interface Fault {
  /** A clause such as "the pressure fell to -0.2". */
  what: string;
  position: number[];
  patchName: string;
  remedy: string;
}

/**
 * An explicit scheme that reads one time level. The fields in its model's `state` are all that a step hands
 * to the next, in the form in which they are to be interpolated. It reaches the grid only through its Space,
 * so that patches may come, go and move between steps.
 */
export interface OneStepScheme {
  /** Numbers that a step hands on beside the fields, such as the time between two levels. */
  readonly memory?: Record<string, number>;
  /** Set by a scheme whose state is not at the vertices. `constrain` then fills what a move has uncovered. */
  readonly fillsExposed?: boolean;
  /** Sets the state for the clock's time, at every point. */
  initialise(): void;
  /** Completes the state for the clock's time: interpolation points, boundary values and ghosts. */
  constrain(): void;
  /** The longest stable step from the completed state. Not a number if the state is not admissible. */
  stableStep(): number;
  /** Takes the discretization points from the clock's time through the clock's step. */
  advance(): void;
  /** Explains a stable step that is not a number. Without it, the largest unknown is reported. */
  findFault?(): Fault | undefined;
  /** A size against which differences of each unknown are judged for refinement. Without it, one. */
  scales?(at: Point): Real[];
  /** An error of the last step that differences do not show, to be added to a refinement estimate. */
  extraError?(at: Point): Real;
}

/** Something with a state of its own, such as rigid bodies, that advances with a one-step model. */
export interface OneStepPartner {
  /** What it hands from one step to the next. */
  readonly memory: Record<string, number | number[]>;
  /** What to try first if the run diverges, where the coupling is the likely cause. */
  readonly remedy?: string;
  /** Follows the completed initial state. */
  start(): void;
  /** Precedes the scheme's advance, once the step is chosen. */
  predict?(): void;
  /** Catches up with the clock, once the scheme has advanced and before it is constrained. */
  correct(): void;
}

export interface OneStepModel extends Model {
  readonly partner?: OneStepPartner;
  /** Traced at the first call. Couplers must have added their terms by then. */
  scheme(): OneStepScheme;
}

export function isOneStep(model: Model): model is OneStepModel {
  return 'scheme' in model;
}
