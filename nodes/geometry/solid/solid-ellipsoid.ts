import { formatPosition } from '../../../engine/diagnostic.ts';
import { placementOf } from '../../../engine/geometry/placement.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { vector } from '../../parameters.ts';
import { requirePositiveRadii } from '../radii.ts';
import { BODY_CENTRE, BODY_OUTPUTS, bodyResult, WALL_NAME } from './body.ts';

export const solidEllipsoid = defineNode({
  type: 'geometry.solid-ellipsoid',
  version: 1,
  label: 'Solid ellipsoid',
  help: 'An ellipsoid or, with a higher exponent, a rounded box, as a body for an automatic grid.',
  equations: ['|x/a|ᵖ + |y/b|ᵖ + |z/c|ᵖ = 1'],
  inputs: {},
  outputs: BODY_OUTPUTS,
  parameters: {
    centre: BODY_CENTRE,
    radii: vector('Radii', [0.8, 0.4, 0.4], 'Its half-lengths a, b and c along x, y and z.'),
    exponent: {
      kind: 'number',
      label: 'Exponent',
      help: 'The power p. It is 2 for an ellipsoid, and the body nears a box as it grows.',
      default: 2,
      min: 2,
      max: 10,
    },
    boundary: WALL_NAME,
  },
  compile(_inputs, { centre, radii, exponent, boundary }, context) {
    requirePositiveRadii(radii);
    const source = { kind: 'ellipsoid' as const, radii, exponent };
    const placement = placementOf({ shift: centre });
    const summary = `Radii ${formatPosition(radii)} at ${formatPosition(centre)}`;
    return bodyResult({ kind: 'affine', source, ...placement }, boundary, summary, context);
  },
});
