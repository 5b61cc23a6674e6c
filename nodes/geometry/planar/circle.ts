import { formatNumber, formatPosition } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive, vector } from '../../parameters.ts';
import { BOUNDARY, CURVE_OUTPUT, curveResult } from './curve-result.ts';

export const circle = defineNode({
  type: 'geometry.circle',
  version: 1,
  label: 'Circle',
  help: 'A circle: the section of a cylinder, a wire or a tube.',
  inputs: {},
  outputs: CURVE_OUTPUT,
  parameters: {
    centre: vector('Centre', [0, 0], 'Its centre.'),
    radius: positive('Radius', 0.5, 'Half its diameter.'),
    boundary: BOUNDARY,
  },
  compile(_inputs, { centre, radius, boundary }, context) {
    const summary = `Radius ${formatNumber(radius)} at ${formatPosition(centre)}`;
    return curveResult([{ kind: 'ellipse', centre, radii: [radius, radius] }], boundary, summary, context);
  },
});
