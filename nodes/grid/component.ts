import { InputError } from '../../engine/diagnostic.ts';
import { estimateLineLengths } from '../../engine/geometry/line-lengths.ts';
import type { MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import { dimensionOf, nativeCellsOf } from '../../engine/geometry/spec-queries.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { estimateGrids, requireFit } from '../../engine/plan/estimate.ts';
import { COMPONENT_GRID, MAPPING } from '../geometry/ports.ts';
import { positive, when } from '../parameters.ts';
import { numbered, previewOf } from './assembly.ts';

const FEWEST_CELLS = 4;

function cellsBySpacing(mapping: MappingSpec, spacing: number): number[] {
  return estimateLineLengths(mapping).map((length) => Math.max(FEWEST_CELLS, Math.round(length / spacing)));
}

function ownCells(mapping: MappingSpec, refinement: number): number[] {
  const cells = nativeCellsOf(mapping);
  if (cells.length === dimensionOf(mapping))
    return cells.map((count) => Math.max(2, Math.round(count * refinement)));
  throw new InputError(
    'The mapping has no points of its own along every axis.',
    'Size it by spacing or by cell counts.',
    {
      parameter: 'sizing',
    },
  );
}

function inProportion(mappings: MappingSpec[], cells: number[]): number[][] {
  const lengths = mappings.map(estimateLineLengths);
  return lengths.map((own) =>
    cells.map((count, axis) =>
      Math.max(Math.min(count, FEWEST_CELLS), Math.round((count * own[axis]) / lengths[0][axis])),
    ),
  );
}

function describe(counts: number[][]): string {
  const sizes = [...new Set(counts.map((cells) => cells.join(' × ')))];
  if (counts.length === 1) return `${sizes[0]} cells`;
  return sizes.length > 2
    ? `${counts.length} grids`
    : `${counts.length} grids of ${sizes.join(' and ')} cells`;
}

export const component = defineNode({
  type: 'grid.component',
  version: 1,
  label: 'Component grid',
  help: 'Divides a shape into cells. Where grids overlap, their cells should be of about the same size.',
  inputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'The shape to divide.' } },
  outputs: {
    grid: { type: COMPONENT_GRID, label: 'Grid', help: 'One patch for each mapping, for an overset grid.' },
  },
  parameters: {
    sizing: {
      kind: 'choice',
      label: 'Size by',
      help: 'Whether you give the size of the cells or their number, or keep the points of an imported or marched mapping.',
      default: 'spacing',
      options: options({ spacing: 'Spacing', cells: 'Cell counts', native: 'The mapping’s own points' }),
    },
    spacing: {
      ...positive(
        'Spacing',
        0.08,
        `The mean cell size on the longest grid line of each axis. An axis gets at least ${FEWEST_CELLS} cells.`,
      ),
      refines: 'down',
      ...when('sizing', 'spacing'),
    },
    cells: {
      kind: 'vector',
      label: 'Cells',
      help: 'The number along each axis of the mapping, rounded to a whole number. Of several mappings, the first gets these and the others get cells of the same size.',
      default: [64, 32, 16],
      components: ['first', 'second', 'third'],
      spatial: true,
      min: 2,
      integer: true,
      refines: 'up',
      ...when('sizing', 'cells'),
    },
    refinement: {
      ...positive('Refinement', 1, 'Multiplies the mapping’s own cell counts.'),
      refines: 'up',
      ...when('sizing', 'native'),
    },
    priority: {
      kind: 'number',
      label: 'Priority',
      help: 'Where grids overlap, the one of higher priority is kept. Among equals, the finer is.',
      default: 0,
      integer: true,
      advanced: true,
    },
    cutsHoles: {
      kind: 'switch',
      label: 'Cuts holes',
      help: 'Whether its boundaries remove the points of other grids that lie beyond them.',
      default: true,
      advanced: true,
    },
  },
  compile({ mapping: mappings }, { sizing, spacing, cells, refinement, priority, cutsHoles }, context) {
    const { node, label, memoryLimit } = context;
    const counts =
      sizing === 'cells'
        ? inProportion(mappings, cells)
        : mappings.map((one) =>
            sizing === 'native' ? ownCells(one, refinement) : cellsBySpacing(one, spacing),
          );
    const grid = mappings.map((mapping, n) => ({
      node,
      name: numbered(label, n, mappings.length),
      mapping,
      cells: counts[n],
      priority,
      cutsHoles,
    }));
    requireFit(estimateGrids(grid), memoryLimit, { parameter: sizing });
    return { outputs: { grid }, summary: describe(counts), preview: previewOf(grid) };
  },
});
