import { isElementGrid } from './elements/element-grid.ts';
import { sharedNodeVolumes } from './elements/weights.ts';
import { type OversetGrid, PointKind } from './overset-grid.ts';
import { countPoints } from './patch.ts';
import { volumeWeights } from './quadrature.ts';

export interface GridSummary {
  /** Used real points: those of discretization and of interpolation. */
  points: number;
  discretizationPoints: number;
  interpolationPoints: number;
  orphans: number;
  /** The area or volume of the domain, with overlap counted once. */
  volume: number;
  patches: { name: string; points: number }[];
}

export function summariseGrid(grid: OversetGrid): GridSummary {
  const discretization = grid.patches.map((patch) => countPoints(patch, PointKind.discretization));
  const interpolation = grid.patches.map((patch) => countPoints(patch, PointKind.interpolation));
  return {
    points: sum(discretization) + sum(interpolation),
    discretizationPoints: sum(discretization),
    interpolationPoints: sum(interpolation),
    orphans: grid.orphans.length,
    volume: sum(isElementGrid(grid) ? sharedNodeVolumes(grid) : volumeWeights(grid)),
    patches: grid.patches.map(({ name }, n) => ({ name, points: discretization[n] + interpolation[n] })),
  };
}

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += values[n];
  return total;
}
