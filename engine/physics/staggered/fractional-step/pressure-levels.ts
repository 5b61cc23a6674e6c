import { type Combination, Combinations } from '../../../field/combinations.ts';
import { forEachPoint } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { SiteExchanges } from '../../../grid/cells/site-exchanges.ts';
import { realPoint } from '../../../grid/patch.ts';
import { subtract } from '../../../kernel/real.ts';
import { DenseLu } from '../../../linear/dense.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';
import type { PatchRows } from './coupled-pressure.ts';

/**
 * The scheme reads only gradients, so each patch's pressure has a level of its own. Compiles the shifts that make one
 * field of them for the outputs: they agree on average along each rim, and the lowest patch has a mean of zero.
 */
export function compileLevelling(
  { cells, space, donors, pressure }: StaggeredFlow,
  patches: PatchRows[],
): Sweep {
  const { grid, runtime } = space;
  const exchanges = new SiteExchanges(cells.frames, 'cells', donors);
  exchanges.connect(grid);
  const interpolated = new Map([...exchanges.rows()].map((row) => [row.target, row]));
  const placeOf = (index: number): number =>
    patches.findLastIndex(({ number }) => grid.patches[number].offset <= index);
  const matrix = new Float64Array(patches.length ** 2);
  const rows = patches.map(({ number, rim }, target): Combination => {
    const patch = grid.patches[number];
    const [indices, weights]: number[][] = [[], []];
    const take = (index: number, weight: number): void => {
      indices.push(index);
      weights.push(weight);
      matrix[target * patches.length + placeOf(index)] += weight;
    };
    const real = (index: number): number => patch.offset + realPoint(patch, index - patch.offset);
    if (target === 0 || rim.length === 0) forEachPoint([cells.live[number].part], (cell) => take(cell, 1));
    for (const { cell, step } of target === 0 ? [] : rim) {
      const beyond = interpolated.get(real(cell + step));
      for (const [n, index] of beyond?.indices.entries() ?? []) take(index, -(beyond?.weights[n] ?? 0));
      take(cell, 2);
      take(real(cell - step), -1);
    }
    return { target, indices, weights };
  });
  const [mismatches, factors] = [new Combinations(runtime, rows), new DenseLu(matrix)];
  const shifts = runtime.heap.reals(patches.length);
  const shift = cells.sweep(
    patches.map(({ number }) => cells.live[number]),
    ({ at }, number) => {
      const level = at.tracer.lookUp(
        shifts,
        at.tracer.index(patches.findIndex((patch) => patch.number === number)),
      );
      at.store(pressure, subtract(at.value(pressure), level));
    },
  );
  return () => {
    mismatches.apply(shifts, pressure.data);
    factors.solve(shifts);
    shift();
    space.periodicCopies.apply(pressure.data);
  };
}
