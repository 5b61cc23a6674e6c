import type { State } from '../field/state.ts';
import type { Model, RunContext } from '../physics/model.ts';
import type { Counted } from '../plan/events.ts';
import type { GridMover } from './grid-mover.ts';
import type { Stages } from './stages.ts';

export interface StepperSetting extends RunContext {
  models: Model[];
  stages: Stages;
  state: State;
  /** One for each space that moves. */
  movers: GridMover[];
}

/** Numbers that a stepper reports at each sample, as an output node would. */
export interface Sampler {
  channels: string[];
  /** One number for each channel, in an array that may be reused. */
  sample(): ArrayLike<number>;
}

/** Takes the models from the start to the end of a run, through time, iterations or modes. */
export interface Stepper {
  readonly steps: number;
  /** An estimate. */
  readonly stepsLeft: number;
  readonly finished: boolean;
  /** Whether its last sample holds for any later time. */
  readonly steady: boolean;
  /** Whether loading the state of a checkpoint can take the place of `start`. */
  readonly isResumable: boolean;
  /** Given where the clock counts something other than time. */
  readonly counting?: Counting;
  /** Given by one that can step on a refined grid. It must run the stage `refine` after each step. */
  readonly regridding?: Regridding;
  start(): void;
  /** Does a short piece of the work. Throws an InputError if the run cannot go on. */
  advance(): void;
}

/** A regrid carries the fields that are declared in the State over to the new levels. The rest is left to this. */
export interface Regridding {
  /** Sets and completes the unknowns at t = 0. It is called before `start`, once for each level. */
  initialise(): void;
  /** Fills the interpolation points of declared fields that steps leave without them. */
  prepare?(): void;
  /** Completes the unknowns after a regrid, and makes ready for the next step. */
  settle(): void;
}

export interface Counting {
  counts: Counted;
  /** The title of its plot. */
  label: string;
  sampler: Sampler;
  frameLabel(): string;
  /** Whether each sample gets a frame, however few are asked for. */
  keepsEveryFrame?: boolean;
}
