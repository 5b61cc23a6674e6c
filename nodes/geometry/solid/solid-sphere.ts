import { formatNumber, formatPosition } from '../../../engine/diagnostic.ts';
import { placementOf } from '../../../engine/geometry/placement.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { BODY_CENTRE, BODY_OUTPUTS, bodyResult, WALL_NAME } from './body.ts';

export const solidSphere = defineNode({
  type: 'geometry.solid-sphere',
  version: 1,
  label: 'Solid sphere',
  help: 'A ball, as a body for an automatic grid.',
  inputs: {},
  outputs: BODY_OUTPUTS,
  parameters: {
    centre: BODY_CENTRE,
    radius: positive('Radius', 0.5, 'Half its diameter.'),
    boundary: WALL_NAME,
  },
  compile(_inputs, { centre, radius, boundary }, context) {
    const source = { kind: 'ellipsoid' as const, radii: [radius, radius, radius], exponent: 2 };
    const summary = `Radius ${formatNumber(radius)} at ${formatPosition(centre)}`;
    return bodyResult(
      { kind: 'affine', source, ...placementOf({ shift: centre }) },
      boundary,
      summary,
      context,
    );
  },
});
