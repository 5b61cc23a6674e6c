// The parameters that hold a rigid body to a line or a hinge.
import { InputError } from '../../../engine/diagnostic.ts';
import {
  options,
  type ParameterDeclaration,
  type ParameterValues,
} from '../../../engine/graph/declaration.ts';
import type { ConstraintSpec, StopsSpec } from '../../../engine/physics/rigid/body-spec.ts';
import { angle, ROTATION_AXIS, radians, requireDirection, rotationAxis } from '../../geometry/movement.ts';
import { positive, spatialVector, when } from '../../parameters.ts';

const HINGED = when('constraint', 'hinge', 'stopped-hinge');
const STOPPED = when('constraint', 'stopped-hinge');

export const CONSTRAINT = {
  constraint: {
    kind: 'choice',
    label: 'Moves',
    help: 'What the body is free to do.',
    default: 'free',
    options: options({
      free: 'Freely',
      'no-rotation': 'Without turning',
      'no-translation': 'By turning alone',
      line: 'Along a line',
      hinge: 'On a hinge',
      'stopped-hinge': 'On a hinge with stops',
    }),
  },
  direction: { ...spatialVector('Direction', [1, 0, 0], 'Of the line.'), ...when('constraint', 'line') },
  hinge: { ...spatialVector('Hinge', [0, 0, 0], 'A point on its axis.'), ...HINGED },
  axis: { ...ROTATION_AXIS, ...HINGED },
  startAngle: { ...angle('Start angle', 0, 'The degrees that the drawn position counts as.'), ...HINGED },
  stops: {
    kind: 'vector',
    label: 'Stops',
    help: 'The least and the greatest angle, in degrees.',
    default: [-30, 30],
    components: ['least', 'greatest'],
    ...STOPPED,
  },
  stopTorques: {
    kind: 'vector',
    label: 'Stop torques',
    help: 'The most with which each stop pushes back. It must exceed what the fluid exerts.',
    default: [100, 100],
    components: ['least', 'greatest'],
    min: 0,
    ...STOPPED,
  },
  stopWidth: {
    ...positive('Stop width', 3, 'The degrees before a stop over which its push and damping rise.'),
    ...STOPPED,
  },
  stopDamping: {
    kind: 'number',
    label: 'Stop damping',
    help: 'The torque for a unit spin, within a stop.',
    default: 20,
    min: 0,
    ...STOPPED,
  },
} satisfies Record<string, ParameterDeclaration>;

type Values = ParameterValues<typeof CONSTRAINT>;

function stopsFrom({
  stops: [least, greatest],
  stopTorques,
  stopWidth,
  stopDamping,
  startAngle,
}: Values): StopsSpec {
  if (greatest - least < 2 * stopWidth)
    throw new InputError('The stops leave no room between them.', 'Move them apart, or make them narrower.', {
      parameter: 'stops',
    });
  if (startAngle < least || startAngle > greatest)
    throw new InputError('The body starts beyond a stop.', 'Give a start angle between the stops.', {
      parameter: 'startAngle',
    });
  return {
    least: radians(least),
    greatest: radians(greatest),
    torques: [stopTorques[0], stopTorques[1]],
    width: radians(stopWidth),
    damping: stopDamping,
  };
}

export function constraintFrom(values: Values, dimension: number): ConstraintSpec {
  const { constraint: kind } = values;
  if (kind === 'line') return { kind, direction: requireDirection(values.direction, 'direction') };
  if (kind !== 'hinge' && kind !== 'stopped-hinge') return { kind };
  return {
    kind: 'hinge',
    point: values.hinge,
    axis: rotationAxis(values.axis, dimension),
    angle: radians(values.startAngle),
    ...(kind === 'stopped-hinge' && { stops: stopsFrom(values) }),
  };
}
