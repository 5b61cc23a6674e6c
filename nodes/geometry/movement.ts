// What the nodes that transform mappings and shapes share.
import { formatNumber, formatPosition, InputError } from '../../engine/diagnostic.ts';
import { type Placement, placementOf } from '../../engine/geometry/placement.ts';
import type { ParameterValues } from '../../engine/graph/declaration.ts';
import { type Declared, spatialVector, vector } from '../parameters.ts';

export const ROTATION_AXIS = vector(
  'Axis',
  [0, 0, 1],
  'In 3D, the direction of the axis of rotation. In 2D it is always z.',
);

export function angle(label: string, initial: number, help: string): Declared<'number'> {
  return { kind: 'number', label, help, default: initial };
}

export function radians(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

export function requireDirection(direction: number[], parameter: string): number[] {
  const length = Math.hypot(...direction);
  if (length > 0 && length < Infinity) return direction.map((entry) => entry / length);
  throw new InputError(`${formatPosition(direction)} has no direction.`, 'Give a vector that is not zero.', {
    parameter,
  });
}

export function rotationAxis(axis: number[], dimension: number): number[] {
  return dimension === 3 ? requireDirection(axis, 'axis') : [0, 0, 1];
}

export const MOVEMENT = {
  shift: spatialVector('Shift', [0, 0, 0], 'How far it moves.'),
  angle: angle('Angle', 0, 'Degrees anticlockwise, seen from the tip of the axis.'),
  scale: spatialVector(
    'Scale',
    [1, 1, 1],
    'A factor for each coordinate. Unequal ones make an ellipse of a circle, and a negative one mirrors.',
  ),
  centre: spatialVector('Centre', [0, 0, 0], 'The point that scaling and rotation leave in place.'),
  axis: ROTATION_AXIS,
};

type Movement = ParameterValues<typeof MOVEMENT>;

export function placementFrom({ shift, angle, scale, centre, axis }: Movement): Placement {
  if (scale.includes(0)) {
    throw new InputError('A factor of 0 flattens the shape.', 'Use 1 to keep its size.', {
      parameter: 'scale',
    });
  }
  return placementOf({ shift, scale, centre, angle: radians(angle), axis: rotationAxis(axis, shift.length) });
}

export function describeMovement({ shift, angle, scale }: Movement): string {
  const changes = [
    scale.some((factor) => factor !== 1) && `× ${formatPosition(scale)}`,
    angle !== 0 && `${formatNumber(angle)}°`,
    shift.some((distance) => distance !== 0) && `+ ${formatPosition(shift)}`,
  ];
  return changes.filter(Boolean).join(', ') || 'Unchanged';
}
