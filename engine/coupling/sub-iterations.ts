/** How a traditional coupling repeats a step's corrector until the two sides agree. */
export interface SubIterationSpec {
  most: number;
  /** The share of each new load that is taken. */
  relaxation: number;
  tolerance: number;
}

/**
 * Repeats a pass, which returns the share of the load that it left out of balance, and counts the passes.
 * `imbalance` is that share before the first.
 */
export function subIterate(
  { most, tolerance }: Omit<SubIterationSpec, 'relaxation'>,
  imbalance: number,
  pass: () => number,
): number {
  let count = 0;
  for (let left = imbalance; count < most && left > tolerance; count++) left = pass();
  return count;
}
