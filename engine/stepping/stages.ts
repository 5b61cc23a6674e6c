import { StageTimer, type TimedStage } from '../kernel/stage-timer.ts';

/** The stages of a step. `solve` follows both `predict` and `correct`. */
export type Stage = 'moveGrids' | 'predict' | 'solve' | 'correct' | 'refine' | 'sample';

const TIMED_AS: Partial<Record<Stage, TimedStage>> = {
  moveGrids: 'moving grids',
  refine: 'regrid',
  sample: 'output',
};

/** Where models, couplers, motion and outputs attach their work. Actions run in the order of attaching. */
export class Stages {
  readonly #actions: Record<Stage, (() => void)[]> = {
    moveGrids: [],
    predict: [],
    solve: [],
    correct: [],
    refine: [],
    sample: [],
  };

  readonly #timer: StageTimer;

  constructor(timer = new StageTimer()) {
    this.#timer = timer;
  }

  attach(stage: Stage, action: () => void): void {
    const timedAs = TIMED_AS[stage];
    this.#actions[stage].push(timedAs ? this.#timer.timed(timedAs, action) : action);
  }

  run(stage: Stage): void {
    const actions = this.#actions[stage];
    for (let n = 0; n < actions.length; n++) actions[n]();
  }
}
