import { formatPosition } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { vector } from '../../parameters.ts';
import { onlyCurve } from '../planar/curve-result.ts';
import { SHAPE } from '../ports.ts';
import { BODY_AXIS, BODY_OUTPUTS, bodyResult, onAxis, WALL_NAME } from './body.ts';

export const solidRevolution = defineNode({
  type: 'geometry.solid-revolution',
  version: 1,
  label: 'Solid of revolution',
  help: 'The body that a smooth curve makes as it turns about its x axis. A closed curve clear of that axis makes a ring.',
  inputs: {
    profile: {
      type: SHAPE,
      label: 'Profile',
      help: 'One curve. Where it meets the x axis it must do so at a right angle. If it is closed and crosses the axis, its upper part is used.',
    },
  },
  outputs: BODY_OUTPUTS,
  parameters: {
    centre: vector('Origin', [0, 0, 0], 'Where the origin of the profile goes.'),
    axis: BODY_AXIS,
    boundary: WALL_NAME,
  },
  compile({ profile }, parameters, context) {
    const body = onAxis({ kind: 'revolved', profile: onlyCurve(profile, 'profile') }, parameters);
    return bodyResult(body, parameters.boundary, `About ${formatPosition(parameters.axis)}`, context);
  },
});
