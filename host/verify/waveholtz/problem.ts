import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { GridRecipe, Parameters } from '../grids.ts';
import type { Part } from '../parts.ts';
import { completedRun, measureGraph } from '../run-graph.ts';
import { scalarGraph } from '../scalar-graph.ts';

export const PAPER =
  'Appelö, Banks, Henshaw and Schwendeman, "An Optimal O(N) Helmholtz Solver for Complex Geometry using WaveHoltz and Overset Grids"';

/** The source amplitude * exp(-sharpness |x - centre|^2) at one frequency. */
export interface Source {
  omega: number;
  amplitude: number;
  sharpness: number;
  centre: number[];
}

export interface Problem {
  grid: GridRecipe;
  source: Source;
  model?: Parameters;
  /** Where to measure `probe`. */
  probe?: number[];
}

/** With walls at zero. WaveHoltz also measures its final `residual`, `rate` and `mismatch`. */
export function helmholtzGraph({ grid, source, model, probe }: Problem, stepper: Part): GraphDocument {
  const { omega, amplitude, sharpness, centre } = source;
  const squares = centre.map((place, a) => `(${'xyz'[a]} - ${place})^2`).join(' + ');
  return scalarGraph({
    grid,
    model: ['helmholtz', { omega, source: `${amplitude}*exp(-${sharpness}*(${squares}))`, ...model }],
    conditions: [['fixed-value']],
    stepper,
    reports: stepper[0] === 'waveholtz' ? ['residual', 'rate', 'mismatch'] : ['iterations'],
    outputs: probe ? [['probe', { position: probe }, { final: 'probe' }]] : [],
  });
}

/** The measures of WaveHoltz, with its `iterations`. */
export async function iterate(
  problem: Problem,
  parameters: Parameters,
  threads?: number,
): Promise<Record<string, number>> {
  const { steps, measures } = await completedRun(helmholtzGraph(problem, ['waveholtz', parameters]), {
    threads,
  });

  return { ...measures, iterations: steps };
}

export function solveAtOnce(problem: Problem): Promise<Record<string, number>> {
  return measureGraph(helmholtzGraph(problem, ['steady']));
}

/** The ratio of residuals after so many fixed-point iterations. */
export async function fixedPointRate(
  problem: Problem,
  iterations: number,
  parameters: Parameters,
): Promise<number> {
  return (await iterate(problem, { iteration: 'fixed-point', iterations, tolerance: 1e-12, ...parameters }))
    .rate;
}
