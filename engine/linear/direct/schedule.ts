import { type Front, storedEntries } from './analysis.ts';

/** Smaller branches would balance the threads better, but leave more to the trunk. */
const LARGEST_SHARE = 1 / 6;
/** Fewer entries than this do not repay a second thread. */
const FEWEST_ENTRIES = 100_000;

/**
 * Divides the fronts into branches, of which none touches another's unknowns, and last the trunk that they all
 * feed. The division does not depend on the number of threads, so neither does the result.
 */
export function divideTree(fronts: Front[]): number[][] {
  const weights = fronts.map(({ pivots, border }) => storedEntries(pivots, border.length));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const most = total < FEWEST_ENTRIES ? 0 : LARGEST_SHARE * total;
  for (const [id, { children }] of fronts.entries())
    for (const child of children) weights[id] += weights[child];
  const branchOf = new Int32Array(fronts.length).fill(-1);
  const loads: number[] = [];
  for (let id = fronts.length - 1; id >= 0; id--) {
    if (branchOf[id] < 0 && weights[id] <= most) {
      const roomy = loads.findIndex((load) => load + weights[id] <= most);
      branchOf[id] = roomy < 0 ? loads.push(0) - 1 : roomy;
      loads[branchOf[id]] += weights[id];
    }
    for (const child of fronts[id].children) branchOf[child] = branchOf[id];
  }
  const parts = [...loads, 0].map((): number[] => []);
  for (const [id, branch] of branchOf.entries()) parts.at(branch)?.push(id);
  return parts;
}
