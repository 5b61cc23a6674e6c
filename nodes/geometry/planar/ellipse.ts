import { formatNumber, formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { vector } from '../../parameters.ts';
import { BOUNDARY, CURVE_OUTPUT, curveResult } from './curve-result.ts';

export const ellipse = defineNode({
  type: 'geometry.ellipse',
  version: 1,
  label: 'Ellipse',
  help: 'An ellipse with its axes along x and y. Transform it to tilt it.',
  inputs: {},
  outputs: CURVE_OUTPUT,
  parameters: {
    centre: vector('Centre', [0, 0], 'Where its axes cross.'),
    radii: vector('Radii', [0.5, 0.25], 'Half its width and half its height.'),
    boundary: BOUNDARY,
  },
  compile(_inputs, { centre, radii, boundary }, context) {
    if (radii.some((radius) => radius <= 0))
      throw new InputError('A radius is not above 0.', 'Give two positive radii.', { parameter: 'radii' });
    const summary = `Radii ${radii.map(formatNumber).join(' and ')} at ${formatPosition(centre)}`;
    return curveResult([{ kind: 'ellipse', centre, radii }], boundary, summary, context);
  },
});
