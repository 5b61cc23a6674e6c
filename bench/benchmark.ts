/** A figure that a benchmark found. Where it has a goal, that is a ratio within the run or a stated allowance. */
export interface Figure {
  name: string;
  value: number;
  unit?: string;
  goal?: { atMost: number } | { atLeast: number };
}

export interface Benchmark {
  title: string;
  /** Left out unless it is named, because it is slow or needs other software. */
  onRequest?: boolean;
  run(): Promise<Figure[]>;
}

/** The least CPU seconds of a few tries. */
export function cpuSeconds(work: () => void, tries = 1): number {
  let least = Infinity;
  for (let n = 0; n < tries; n++) {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}

/** The least wall seconds of each action, over rounds in which they take turns. Short actions escape other load. */
export function race(actions: (() => void)[], rounds: number, callsInTurn = 1): number[] {
  const least = actions.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [n, action] of actions.entries()) {
      for (let call = 0; call < callsInTurn; call++) {
        const start = performance.now();
        action();
        least[n] = Math.min(least[n], (performance.now() - start) / 1000);
      }
    }
  }
  return least;
}
