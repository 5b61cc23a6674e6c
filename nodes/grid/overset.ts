import { InputError } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import { dimensionOf, hasPoles } from '../../engine/geometry/spec-queries.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { type ComponentGridSpec, hasMotion, type OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { withPoles } from '../../engine/grid/spheres/with-poles.ts';
import { estimateGrids, requireFit } from '../../engine/plan/estimate.ts';
import { COMPONENT_GRID } from '../geometry/ports.ts';
import { positive, when } from '../parameters.ts';
import { OVERSET_GRID } from '../ports.ts';
import { boundaryNames, PLAIN_GRID } from './assembly.ts';

const WIDTHS = ['2', '3', '4', '5', '6', '7'].map((value) => ({ value, label: `${value} points` }));

function requireOneDimension([first, ...others]: ComponentGridSpec[]): void {
  const odd = others.find(({ cells }) => cells.length !== first.cells.length);
  if (!odd) return;
  throw new InputError(
    `${quote(odd.name)} is ${odd.cells.length}D, but ${quote(first.name)} is ${first.cells.length}D.`,
    'Join only grids of one dimension. An extrusion makes a 2D mapping 3D.',
    { port: 'grids', source: odd.node },
  );
}

function requireRoomForStencils({ components, interpolationWidth: width }: OversetGridSpec): void {
  const narrow = components.find(({ cells }) => Math.min(...cells) + 1 < width);
  if (!narrow || components.length === 1) return;
  throw new InputError(
    `${quote(narrow.name)} has too few points across for interpolation of width ${width}.`,
    `Give it at least ${width - 1} cells each way, or choose a smaller width.`,
    { port: 'grids', source: narrow.node },
  );
}

export const overset = defineNode({
  type: 'grid.overset',
  version: 1,
  label: 'Overset grid',
  help: 'Joins component grids into one domain. It cuts holes where bodies are, trims the overlap, and finds where each grid takes values from another.',
  reference:
    'Chesshire and Henshaw, Composite Overlapping Meshes for the Solution of Partial Differential Equations',
  inputs: { grids: { type: COMPONENT_GRID, label: 'Grids', help: 'One or more patches.', multiple: true } },
  outputs: { grid: { type: OVERSET_GRID, label: 'Grid', help: 'The domain, for a model.' } },
  parameters: {
    interpolation: {
      kind: 'choice',
      label: 'Interpolation',
      help: 'Implicit interpolation needs the least overlap. Explicit interpolation needs about a cell more, and no solve.',
      default: 'implicit',
      options: options({ implicit: 'Implicit', explicit: 'Explicit' }),
    },
    overlap: {
      kind: 'choice',
      label: 'Overlap',
      help: 'The least overlap is a few cells, and shrinks with them. Staggered schemes keep their order only if it has a fixed width.',
      default: 'minimum',
      options: options({ minimum: 'Minimum', fixed: 'Fixed width' }),
    },
    overlapWidth: {
      ...positive(
        'Overlap width',
        0.3,
        'How far each grid goes on under the rim of the one above it. It is never less than interpolation needs.',
      ),
      ...when('overlap', 'fixed'),
    },
    width: {
      kind: 'choice',
      label: 'Interpolation width',
      help: 'Donor points along each axis. Automatic gives what the models need to keep their order of accuracy.',
      default: 'automatic',
      options: [{ value: 'automatic', label: 'Automatic' }, ...WIDTHS],
      advanced: true,
    },
    narrowGaps: {
      kind: 'choice',
      label: 'Narrow gaps',
      help: 'For walls too close for the cells between them. A bridge gives points behind a wall the nearest value on it, which is of first order at best, and lets moving bodies come almost into contact.',
      default: 'refuse',
      options: options({ refuse: 'Refuse', bridge: 'Bridge' }),
      advanced: true,
    },
  },
  compile(
    { grids },
    { interpolation, overlap, overlapWidth, width, narrowGaps },
    { node, needs, memoryLimit },
  ) {
    const components = grids.flat();
    requireOneDimension(components);
    const { layers, interpolationWidth: needed } = { ...PLAIN_GRID, ...needs };
    const interpolationWidth = width === 'automatic' ? needed : Number(width);
    const dimension = dimensionOf(components[0].mapping);
    const order = needs.order ? { order: needs.order } : {};
    const bridging = narrowGaps === 'bridge' && { bridgesGaps: true };
    const joined: OversetGridSpec = {
      node,
      dimension,
      components,
      interpolation: needs.explicitInterpolation ? 'explicit' : interpolation,
      interpolationWidth,
      layers,
      ...order,
      ...bridging,
      ...(overlap === 'fixed' && { overlap: overlapWidth }),
    };
    const grid = components.some(({ mapping }) => hasPoles(mapping)) ? withPoles(joined) : joined;
    // A model that asks for elements refuses motion and poles itself.
    if (needs.elementDegree && !hasMotion(grid) && !grid.poles) grid.elementDegree = needs.elementDegree;
    const size = estimateGrids(components, grid.elementDegree);
    requireFit(size, memoryLimit);
    requireRoomForStencils(grid);
    return {
      outputs: { grid },
      grid,
      preview: grid,
      setting: { dimension, boundaries: boundaryNames(grid.components) },
      summary: `${countOf(components.length, 'grid')}, ${countOf(size.points, 'point')}`,
    };
  },
});
