import { InputError } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import { createMapping } from '../../engine/geometry/create-mapping.ts';
import type { MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import type { Shape } from '../../engine/geometry/shape.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { layOutGrids } from '../../engine/grid/automatic/automatic-grid.ts';
import type { Domain } from '../../engine/grid/automatic/automatic-spec.ts';
import { FITTED_PRIORITY } from '../../engine/grid/automatic/nesting.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { estimateGrids, requireFit } from '../../engine/plan/estimate.ts';
import { COMPONENT_GRID, MAPPING, SHAPE } from '../geometry/ports.ts';
import { type Declared, nonNegative, positive, spatialVector } from '../parameters.ts';
import { OVERSET_GRID } from '../ports.ts';
import { boundaryNames, PLAIN_GRID } from './assembly.ts';

const MOST_BODIES = 300;

function optionalLength(label: string, help: string): Declared<'number'> {
  return { ...nonNegative(label, 0, help), advanced: true };
}

function domainOf(mappings: MappingSpec[]): Domain {
  const { box, faces } = createMapping(mappings[0]);
  if (!box || mappings.length > 1) {
    throw new InputError(
      'The domain is not one rectangle or box along the axes.',
      'Wire one in, neither stretched nor turned. Other domains take component grids and an overset grid.',
      { port: 'domain' },
    );
  }
  if (faces.some(({ kind }) => kind === 'overlap')) {
    throw new InputError(
      'A face of the domain is an overlap face, but nothing lies beyond it.',
      "Give it a boundary's name, or make it periodic.",
      { port: 'domain' },
    );
  }
  return { ...box, faces };
}

function requireBodies(bodies: Shape[], dimension: number): void {
  if (bodies.length > MOST_BODIES)
    throw new InputError(`There are ${bodies.length} bodies.`, `Use at most ${MOST_BODIES}.`, {
      port: 'bodies',
    });
  const odd = bodies.find((body) => body.dimension !== dimension);
  if (!odd) return;
  throw new InputError(
    `${quote(odd.name)} is ${odd.dimension}D, but the domain is ${dimension}D.`,
    'Put curves in a rectangle, and solid bodies in a box.',
    { port: 'bodies' },
  );
}

export const automatic = defineNode({
  type: 'grid.automatic',
  version: 1,
  label: 'Automatic grid',
  help: 'Makes the whole overset grid round bodies in a rectangle or box: a fitted grid on each wall, and nested Cartesian patches that step from there to the far spacing. It refines by itself at sharp edges and in narrow gaps.',
  inputs: {
    domain: { type: MAPPING, label: 'Domain', help: 'A rectangle or a box, with its faces named.' },
    bodies: {
      type: SHAPE,
      label: 'Bodies',
      help: 'Closed curves in 2D, or solid bodies in 3D. They must not touch each other or the edge of the domain.',
      multiple: true,
      optional: true,
    },
  },
  outputs: {
    grid: { type: OVERSET_GRID, label: 'Grid', help: 'The domain, for a model.' },
    fitted: {
      type: COMPONENT_GRID,
      label: 'Body grids',
      help: 'To move the bodies, pass these through a motion, and join them to the background in an overset grid.',
    },
    background: { type: COMPONENT_GRID, label: 'Background', help: 'The other patches, which stay still.' },
  },
  parameters: {
    wallSpacing: positive(
      'Wall spacing',
      0.01,
      'The height of the first cell on a body. For laminar flow, take about a tenth of length / √Re.',
    ),
    farSpacing: positive('Far spacing', 0.2, 'The cell size far from the bodies.'),
    wake: spatialVector(
      'Wake',
      [0, 0, 0],
      'Keeps the cells fine for this distance and direction behind each body.',
    ),
    travel: {
      ...spatialVector(
        'Travel',
        [0, 0, 0],
        'For bodies that move: how far they go along each axis, either way. The background is kept fine that far.',
      ),
      min: 0,
      advanced: true,
    },
    resolution: {
      kind: 'number',
      label: 'Resolution',
      help: 'Multiplies the cells along every grid line. Raise it to see whether a result has converged.',
      default: 1,
      min: 0.25,
      max: 16,
      refines: 'up',
    },
    surfaceSpacing: optionalLength(
      'Surface spacing',
      'The largest cell along a wall, and the cell size of the background next to it. 0 gives the geometric mean of the wall and far spacings, up to an eighth of the largest body.',
    ),
    wakeSpacing: optionalLength(
      'Wake spacing',
      'The cell size in the wake. 0 gives twice the surface spacing.',
    ),
    cornerRadius: optionalLength(
      'Corner radius',
      'Corners and sharp edges of curves are rounded to this. 0 gives a fraction of a cell, which shrinks as the grid is refined.',
    ),
  },
  compile(
    inputs,
    { surfaceSpacing, wakeSpacing, cornerRadius, ...given },
    { node, needs, memoryLimit, warn },
  ) {
    const domain = domainOf(inputs.domain);
    const dimension = domain.lower.length === 3 ? 3 : 2;
    const bodies = inputs.bodies.flat();
    requireBodies(bodies, dimension);
    if (given.wallSpacing > given.farSpacing) {
      throw new InputError('The wall spacing is larger than the far spacing.', 'Make it equal or smaller.', {
        parameter: 'wallSpacing',
      });
    }
    const { layers, interpolationWidth } = { ...PLAIN_GRID, ...needs };
    const { components, warnings } = layOutGrids({
      ...given,
      node,
      bodies,
      domain,
      layers,
      interpolationWidth,
      surfaceSpacing: surfaceSpacing || undefined,
      wakeSpacing: wakeSpacing || undefined,
      cornerRadius: cornerRadius || undefined,
    });
    for (const { cause, remedy, position } of warnings) warn(cause, remedy, { position });
    const size = estimateGrids(components);
    requireFit(size, memoryLimit);
    const grid: OversetGridSpec = {
      node,
      dimension,
      components,
      interpolation: 'implicit',
      interpolationWidth,
      layers,
      ...(needs.order && { order: needs.order }),
    };
    return {
      outputs: {
        grid,
        fitted: components.filter(({ priority }) => priority === FITTED_PRIORITY),
        background: components.filter(({ priority }) => priority !== FITTED_PRIORITY),
      },
      grid,
      preview: grid,
      setting: { dimension, boundaries: boundaryNames(grid.components) },
      summary: `${countOf(components.length, 'grid')}, ${countOf(size.points, 'point')}`,
    };
  },
});
