import { formatNumber, formatPosition } from '../../../engine/diagnostic.ts';
import { constant, product } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { angle, ROTATION_AXIS, radians, rotationAxis } from '../../geometry/movement.ts';
import { CENTRE, MOVED_INPUT, MOVED_OUTPUT, movedResult, RAMP, rampedTime } from './moved.ts';

export const rotation = defineNode({
  type: 'grid.rotation',
  version: 1,
  label: 'Rotation',
  help: 'Turns grids, and the walls on them, about a fixed point or axis.',
  inputs: MOVED_INPUT,
  outputs: MOVED_OUTPUT,
  parameters: {
    rate: angle('Rate', 90, 'Degrees in unit time, anticlockwise as seen from the tip of the axis.'),
    centre: CENTRE,
    axis: ROTATION_AXIS,
    ramp: RAMP,
  },
  compile({ grids }, { rate, centre, axis, ramp }, { node }) {
    const motion = {
      node,
      displacement: centre.map(() => constant(0)),
      angle: product(constant(radians(rate)), rampedTime(ramp)),
      centre,
      axis: rotationAxis(axis, centre.length),
    };
    return movedResult(grids, motion, `${formatNumber(rate)}° a unit time about ${formatPosition(centre)}`);
  },
});
