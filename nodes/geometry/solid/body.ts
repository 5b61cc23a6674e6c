// What the nodes that give a body share.

import { InputError } from '../../../engine/diagnostic.ts';
import { placementAlong } from '../../../engine/geometry/placement.ts';
import type { Shape } from '../../../engine/geometry/shape.ts';
import type { BodySpec } from '../../../engine/geometry/solid/body-spec.ts';
import { createSurface } from '../../../engine/geometry/solid/create-surface.ts';
import { measuresOf } from '../../../engine/geometry/solid/surface.ts';
import type { NodeContext, NodeResult } from '../../../engine/graph/declaration.ts';
import { type Declared, vector } from '../../parameters.ts';
import { requireWallName } from '../faces.ts';
import { requireDirection } from '../movement.ts';
import { SHAPE } from '../ports.ts';
import { shapeResult } from '../shape-result.ts';

type BodyResult = NodeResult<{ shape: Shape[] }>;

export const BODY_OUTPUTS = {
  shape: { type: SHAPE, label: 'Body', help: 'For an automatic grid, or a shell.' },
};

export const WALL_NAME: Declared<'face'> = {
  kind: 'face',
  label: 'Boundary',
  help: 'The name of its wall, for conditions and forces.',
  default: 'wall',
};

export const BODY_CENTRE = vector('Centre', [0, 0, 0], 'The middle of the body.');
export const BODY_AXIS = vector('Axis', [1, 0, 0], 'The direction of its axis of symmetry.');

/** Moves a body of revolution from the x axis onto another. */
export function onAxis(source: BodySpec, { centre, axis }: { centre: number[]; axis: number[] }): BodySpec {
  const { matrix, shift } = placementAlong(requireDirection(axis, 'axis'), centre);
  return { kind: 'affine', source, matrix: matrix.map(([x, y, z]) => [z, x, y]), shift };
}

/** The result for a body that may have no valid surface. */
export function uncheckedBodyResult(
  body: BodySpec,
  boundary: string,
  summary: string,
  { node, label }: NodeContext,
): BodyResult {
  requireWallName(boundary);
  return shapeResult([{ node, name: label, boundary, dimension: 3, body }], summary);
}

export function bodyResult(
  body: BodySpec,
  boundary: string,
  summary: string,
  context: NodeContext,
): BodyResult {
  const { volume } = measuresOf(createSurface(body));
  if (volume > 0 && volume < Infinity) return uncheckedBodyResult(body, boundary, summary, context);
  throw new InputError(
    'The body is too large or too small to compute with.',
    'Use units in which it is nearer 1.',
  );
}
