/** What a run spends its time on. `stepping` is all of a step that no other stage claims. */
const TIMED_STAGES = [
  'grid assembly',
  'set-up',
  'compiling',
  'stepping',
  'pressure solve',
  'implicit solve',
  'elliptic solve',
  'interpolation',
  'boundaries',
  'moving grids',
  'regrid',
  'output',
] as const;

export type TimedStage = (typeof TIMED_STAGES)[number];

export interface StageTime {
  name: string;
  seconds: number;
}

const GIVES_WAY = TIMED_STAGES.map((stage) => stage === 'stepping' || stage === 'boundaries');

/**
 * Wall time by stage. A stage within `stepping` or `boundaries` takes its time from that. Within any other it does
 * not, so that a solve includes its interpolations. Only `compiling` is always set apart.
 */
export class StageTimer {
  readonly #milliseconds = new Float64Array(TIMED_STAGES.length);
  readonly #since = new Float64Array(1);
  #current = -1;

  /** The stages that took any time, longest first. */
  get stages(): StageTime[] {
    return TIMED_STAGES.map((name, n) => ({ name, seconds: this.#milliseconds[n] / 1000 }))
      .filter(({ seconds }) => seconds > 0)
      .sort((a, b) => b.seconds - a.seconds);
  }

  /** Wraps an action of up to two arguments, once, so that each call of it is timed. */
  timed<Result, A = void, B = void>(
    stage: TimedStage,
    action: (a: A, b: B) => Result,
  ): (a: A, b: B) => Result {
    const position = TIMED_STAGES.indexOf(stage);
    return (a, b) => {
      if (this.#current >= 0 && !GIVES_WAY[this.#current] && stage !== 'compiling') return action(a, b);
      const outer = this.#switchTo(position);
      try {
        return action(a, b);
      } finally {
        this.#switchTo(outer);
      }
    };
  }

  during<Result>(stage: TimedStage, action: () => Result): Result {
    return this.timed(stage, action)();
  }

  #switchTo(position: number): number {
    const now = performance.now();
    const previous = this.#current;
    if (previous >= 0) this.#milliseconds[previous] += now - this.#since[0];
    this.#since[0] = now;
    this.#current = position;
    return previous;
  }
}
