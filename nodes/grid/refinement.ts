import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import type { RefinementSpec } from '../../engine/grid/refinement-spec.ts';
import { count, type Declared, nonNegative, positive } from '../parameters.ts';
import { OVERSET_GRID } from '../ports.ts';

/** A level keeps a table with an entry for each grid line of the first axis between its furthest boxes. */
const MOST_LINES = 2 ** 24;

function weight(label: string, initial: number, help: string): Declared<'number'> {
  return { ...nonNegative(label, initial, help), advanced: true };
}

function requireRefinable(grid: OversetGridSpec, factor: number): void {
  if (grid.refinement) {
    throw new InputError('This grid is refined already.', 'Use one refinement node, with more levels.', {
      port: 'grid',
    });
  }
  const deep = grid.components.find(
    ({ cells }) => cells.slice(1).reduce((lines, n) => lines * n * factor, 1) > MOST_LINES,
  );
  if (!deep) return;
  throw new InputError(
    `Cells ${factor} times finer than those of ${quote(deep.name)} are more than can be numbered.`,
    'Use fewer levels, or the ratio 2.',
    { parameter: 'levels' },
  );
}

export const refinement = defineNode({
  type: 'grid.refinement',
  version: 1,
  label: 'Adaptive refinement',
  help: 'Lays finer patches over the grid wherever the solution is rough, and moves them with it. It serves explicit models: gases, elastic solids, waves and advection.',
  equations: ['e = Σ (c₁ |Δ₀u| + c₂ |Δ₊Δ₋u|) + c₃ τ'],
  reference:
    'Henshaw and Schwendeman, An Adaptive Numerical Scheme for High-Speed Reactive Flow on Overlapping Grids',
  inputs: { grid: { type: OVERSET_GRID, label: 'Grid', help: 'The base grid.' } },
  outputs: { grid: { type: OVERSET_GRID, label: 'Grid', help: 'The domain, for an explicit model.' } },
  parameters: {
    levels: count('Levels', 1, [0, 6], 'Above the base grid. With 0 the grid is not refined.'),
    ratio: count(
      'Ratio',
      4,
      [2, 4],
      'How many times finer each level is than the one below: 2 or 4. All take the time step of the finest.',
    ),
    tolerance: positive(
      'Tolerance',
      0.0005,
      'Points whose error estimate is above this are refined. The estimate is in the units of the fields.',
    ),
    fields: {
      kind: 'text',
      label: 'Watched fields',
      help: 'The names of the fields whose differences make the estimate, with commas between. Leave it empty for the model’s own choice.',
      default: '',
      advanced: true,
    },
    slopeWeight: weight('Weight of slopes', 0, 'c₁, for undivided first differences.'),
    curvatureWeight: weight('Weight of curvature', 0.03, 'c₂, for undivided second differences.'),
    modelWeight: weight('Weight of source error', 1, 'c₃, for the error τ of a reacting gas’s source step.'),
    smoothing: {
      ...count('Smoothing sweeps', 2, [0, 20], 'Each spreads the estimate by a cell, across overlaps too.'),
      advanced: true,
    },
    buffer: {
      ...count('Buffer cells', 2, [1, 20], 'Cells that are refined on each side of a rough point.'),
      advanced: true,
    },
    interval: {
      ...count(
        'Steps between regrids',
        0,
        [0, 1000],
        'With 0 it is the buffer times the ratio, which a front needs to cross the buffer.',
      ),
      advanced: true,
    },
    efficiency: {
      ...positive(
        'Box efficiency',
        0.7,
        'The least share of a patch that needs refining. More gives more and smaller patches.',
      ),
      max: 1,
      advanced: true,
    },
    memory: {
      ...positive(
        'Memory (GB)',
        1.5,
        'The most that the levels may take. Past it only the roughest places are refined, with a warning.',
      ),
      advanced: true,
    },
  },
  compile({ grid }, parameters, { node, memoryLimit, warn }) {
    const { levels, ratio, tolerance, buffer, efficiency } = parameters;
    if (ratio !== 2 && ratio !== 4)
      throw new InputError(`A ratio of ${ratio} is not offered.`, 'Use 2 or 4.', { parameter: 'ratio' });
    if (levels === 0) return { outputs: { grid }, preview: grid, summary: 'Not refined' };
    requireRefinable(grid, ratio ** levels);
    const interval = parameters.interval || buffer * ratio;
    if (interval > buffer * ratio) {
      warn(
        `In ${interval} steps a front can cross a buffer of ${countOf(buffer, 'cell')} and leave the finest level.`,
        `Regrid at least every ${buffer * ratio} steps, or widen the buffer.`,
        { parameter: 'interval' },
      );
    }
    const spec: RefinementSpec = {
      node,
      levels,
      ratio,
      tolerance,
      fields: [...new Set(parameters.fields.split(/[\s,]+/).filter(Boolean))],
      weights: {
        slope: parameters.slopeWeight,
        curvature: parameters.curvatureWeight,
        model: parameters.modelWeight,
      },
      smoothingSweeps: parameters.smoothing,
      buffer,
      interval,
      efficiency,
      memoryBytes: Math.min(1e9 * parameters.memory, memoryLimit / 2),
    };
    return {
      outputs: { grid: { ...grid, refinement: spec } },
      preview: grid,
      summary: `${countOf(levels, 'level')} of ratio ${ratio}, tolerance ${formatNumber(tolerance)}`,
    };
  },
});
