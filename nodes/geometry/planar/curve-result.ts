// What the nodes that give or take curves share.

import { formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { countOf, quote } from '../../../engine/expression/wording.ts';
import { createCurve } from '../../../engine/geometry/curve/create-curve.ts';
import type { CurveSpec } from '../../../engine/geometry/curve/curve-spec.ts';
import { distinctPoints } from '../../../engine/geometry/curve/from-contours.ts';
import { lengthOf } from '../../../engine/geometry/curve/sampling.ts';
import type { PlanarShape, Shape } from '../../../engine/geometry/shape.ts';
import type { NodeContext, NodeResult } from '../../../engine/graph/declaration.ts';
import { numbered } from '../../grid/assembly.ts';
import type { Declared } from '../../parameters.ts';
import { requireWallName } from '../faces.ts';
import { SHAPE } from '../ports.ts';
import { shapeResult } from '../shape-result.ts';

export const CURVE_OUTPUT = {
  shape: { type: SHAPE, label: 'Curve', help: 'For an automatic grid, or a mapping built on it.' },
} as const;

export const BOUNDARY: Declared<'face'> = {
  kind: 'face',
  label: 'Boundary',
  help: 'The name of the wall that the curve becomes. Conditions and forces refer to it.',
  default: 'wall',
};

export const CLOSED: Declared<'switch'> = {
  kind: 'switch',
  label: 'Closed',
  help: 'Joins the last point to the first. A body needs a closed curve.',
  default: true,
};

export function curveResult(
  curves: CurveSpec[],
  boundary: string,
  summary: string,
  { node, label }: NodeContext,
): NodeResult<{ shape: Shape[] }> {
  requireWallName(boundary);
  const shapes = curves.map((curve, n): PlanarShape => {
    const length = lengthOf(createCurve(curve));
    if (length > 0 && Number.isFinite(length))
      return { node, name: numbered(label, n, curves.length), boundary, dimension: 2, curve };
    throw new InputError('The curve has no length that can be computed with.', 'Give it a size nearer 1.');
  });
  return shapeResult(shapes, summary);
}

/** The points without repeats, if enough remain. */
export function requirePoints(given: number[][], closed: boolean, parameter: string): number[][] {
  const points = distinctPoints(given, closed);
  if (points.length >= (closed ? 3 : 2)) return points;
  throw new InputError(
    `${closed ? 'A closed curve needs 3' : 'A curve needs 2'} different points, and the one at ${formatPosition(points[0])} has ${points.length}.`,
    'Add a point, or move those that coincide.',
    { parameter, position: points[0] },
  );
}

export function describePoints(points: number[][], closed: boolean): string {
  return `${countOf(points.length, 'point')}, ${closed ? 'closed' : 'open'}`;
}

export function requireCurves(shapes: Shape[], port: string): PlanarShape[] {
  return shapes.map((shape) => {
    if (shape.dimension === 2) return shape;
    throw new InputError(`${quote(shape.name)} is a 3D body.`, 'Wire in a curve.', { port });
  });
}

export function onlyCurve(shapes: Shape[], port: string): CurveSpec {
  const [{ curve }, ...others] = requireCurves(shapes, port);
  if (others.length === 0) return curve;
  throw new InputError(`The wire carries ${shapes.length} curves.`, 'Wire in one, and copy the result.', {
    port,
  });
}
