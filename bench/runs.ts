import type { GraphDocument } from '../engine/graph/document.ts';
import type { Stepper } from '../engine/stepping/stepper.ts';
import type { GridRecipe } from '../host/verify/grids.ts';
import { scalarGraph } from '../host/verify/scalar-graph.ts';

/** A pulse that spreads for longer than any benchmark waits. */
export function waveGraph(grid: GridRecipe, order = 2): GraphDocument {
  return scalarGraph({
    grid,
    model: ['wave', { order }],
    conditions: [['fixed-value'], ['initial-value', { value: '1/(1 + 9*((x - 0.7)^2 + y^2))' }]],
    stepper: ['modified-equation', { endTime: 1000 }],
  });
}

export function advance(stepper: Stepper, steps: number): void {
  for (let step = 0; step < steps; step++) stepper.advance();
}

/** Steps on for a while, so that the hot kernels have been compiled. */
export function warmUp(stepper: Stepper, seconds: number, leastSteps = 3): void {
  const end = performance.now() + 1000 * seconds;
  advance(stepper, leastSteps);
  while (performance.now() < end && !stepper.finished) stepper.advance();
}
