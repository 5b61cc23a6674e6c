import { InputError, type Place } from '../diagnostic.ts';
import { type ComponentGridSpec, hasMotion, type OversetGridSpec } from '../grid/grid-spec.ts';
import { gasFieldCount } from '../physics/gas/gas-spec.ts';
import type { ModelSpec, SystemSpec } from './plan.ts';

export interface SizeEstimate {
  /** Grid points before holes are cut. */
  points: number;
  memoryBytes: number;
}

/** Allowances for each point before holes are cut, a little above what the benchmarks measure. */
const GRID_BYTES_PER_POINT = 120;
const FIELD_BYTES: Record<Exclude<ModelSpec['kind'], 'gas'>, number> = {
  'incompressible-flow': 330,
  'staggered-flow': 400,
  'staggered-spheres': 300,
  'spectral-flow': 2500,
  'ader-flow': 1500,
  scalar: 150,
  equation: 120,
  'elastic-solid': 450,
  rubber: 400,
  beam: 400,
};
/** The entries of a sparse factorisation for each point, over log2 of the points in 2D and their cube root in 3D. */
const FILL = { 2: 9, 3: 30 };
const GHOST_ALLOWANCE = 1.2;
const MATRIX_BYTES_PER_POINT = 500;

/** Cells that are elements have `degree` intervals between nodes along each side. */
export function estimateGrids(components: ComponentGridSpec[], degree = 1): SizeEstimate {
  const points = components.reduce(
    (total, { cells }) => total + cells.reduce((all, n) => all * (degree * n + 1), 1),
    0,
  );
  return { points, memoryBytes: points * GRID_BYTES_PER_POINT };
}

/** Whether one matrix serves many right sides, which repays factorising it. */
export type Solves = 'one' | 'many';

/** The most points for which the direct solver is the quicker, and its factors are of a sensible size. */
const DIRECT_POINTS = { 2: { one: 20_000, many: 400_000 }, 3: { one: 3000, many: 8000 } };

export function bestSolver(grid: OversetGridSpec, solves: Solves): 'direct' | 'multigrid' {
  const { components, dimension, layers } = grid;
  // The matrix of a moving grid changes at every step.
  return !hasMotion(grid) &&
    estimateGrids(components).points * layers ** 2 <= DIRECT_POINTS[dimension][solves]
    ? 'direct'
    : 'multigrid';
}

export function estimateSystem({ models }: SystemSpec): SizeEstimate {
  const grids = new Map(models.map(({ grid }) => [grid.node, grid]));
  const estimate = estimateGrids(
    [...grids.values()].flatMap((grid) => grid.components),
    models[0]?.grid.elementDegree,
  );
  for (const model of models) {
    if (model.kind === 'gas') {
      estimate.memoryBytes +=
        estimateGrids(model.grid.components).points * GHOST_ALLOWANCE * 8 * gasFieldCount(model);
      continue;
    }
    const { kind, grid } = model;
    const method =
      'solver' in model ? model.solver.method : kind === 'staggered-flow' ? 'direct' : 'multigrid';
    const { points } = estimateGrids(grid.components, grid.elementDegree);
    const growth = grid.dimension === 2 ? Math.log2(points) : Math.cbrt(points);
    const factors = method === 'direct' ? 8 * FILL[grid.dimension] * growth : 0;
    const matrix =
      method === 'multigrid'
        ? 0
        : (MATRIX_BYTES_PER_POINT + factors) * (grid.order ? grid.order / 2 : grid.layers) ** 2;
    const count = model.kind === 'equation' ? model.equations.length : 1;
    estimate.memoryBytes +=
      points * count * (FIELD_BYTES[kind] + (kind === 'incompressible-flow' ? 2 : 1) * matrix);
  }
  return estimate;
}

function roughly(value: number): string {
  return value < 1e15 ? value.toLocaleString('en', { maximumSignificantDigits: 3 }) : value.toExponential(1);
}

export function requireFit(
  { points, memoryBytes }: SizeEstimate,
  memoryLimit: number,
  place: Place = {},
): void {
  if (memoryBytes <= memoryLimit) return;
  throw new InputError(
    `About ${roughly(points)} grid points would need ${roughly(memoryBytes / 1e9)} GB or more, and a run on this machine can have ${roughly(memoryLimit / 1e9)} GB.`,
    'Use a larger spacing or fewer cells, and stretch the grid towards where detail matters.',
    place,
  );
}
