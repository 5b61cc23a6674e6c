import type { OversetGrid, Patch, WeightedPoints } from './overset-grid.ts';
import { geometriesOf } from './patch-geometry.ts';
import { weightedStencil } from './stencil.ts';
import { bestStencil, type RatedStencil } from './stencil-choice.ts';

/** A point of a wall, typed with few digits, may fall this fraction of a cell behind it. */
const SLACK = 0.02;

/** The patches whose mappings hold a position, with its index coordinates in each. */
export function holdersOf(grid: OversetGrid, position: number[]): { patch: Patch; s: Float64Array }[] {
  const x = Float64Array.from(position);
  return geometriesOf(grid.patches).flatMap((geometry) => {
    const s = new Float64Array(3);
    return geometry.locate(s, x, SLACK) ? [{ patch: geometry.patch, s }] : [];
  });
}

/** Interpolates at a position from the best patch. Undefined outside the domain and inside bodies. */
export function locatePoint(grid: OversetGrid, position: number[]): WeightedPoints | undefined {
  const holders = holdersOf(grid, position);
  for (let width = grid.spec.interpolationWidth; width >= 2; width--) {
    let best: { patch: Patch; stencil: RatedStencil } | undefined;
    for (const { patch, s } of holders) {
      const stencil = bestStencil(patch, s, { width, fringeWeight: Infinity });
      if (stencil && (!best || stencil.cost <= best.stencil.cost)) best = { patch, stencil };
    }
    if (best) return weightedStencil(best.patch, best.stencil);
  }
  return undefined;
}
