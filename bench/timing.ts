/** CPU seconds of this process so far, on all its threads. */
export function cpuClock(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const wallClock = (): number => performance.now() / 1000;

/** The least seconds of each action, over rounds in which they take turns. Short actions escape other load. */
export function race(actions: (() => void)[], rounds: number, callsInTurn = 1, clock = wallClock): number[] {
  const least = actions.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [n, action] of actions.entries()) {
      for (let call = 0; call < callsInTurn; call++) {
        const start = clock();
        action();
        least[n] = Math.min(least[n], clock() - start);
      }
    }
  }
  return least;
}

/** The least CPU seconds of a few tries. */
export function cpuSeconds(work: () => void, tries = 1): number {
  return race([work], tries, 1, cpuClock)[0];
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
