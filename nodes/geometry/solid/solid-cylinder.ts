import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { BODY_AXIS, BODY_CENTRE, BODY_OUTPUTS, bodyResult, onAxis, WALL_NAME } from './body.ts';

/** A tighter rim, relative to the radius, is finer than the body's surface is surveyed. */
const TIGHTEST_RIM = 0.02;

export const solidCylinder = defineNode({
  type: 'geometry.solid-cylinder',
  version: 1,
  label: 'Solid cylinder',
  help: 'A cylinder with closed ends and rounded rims: a disc, a can or a capsule, as a body for an automatic grid.',
  inputs: {},
  outputs: BODY_OUTPUTS,
  parameters: {
    centre: BODY_CENTRE,
    axis: BODY_AXIS,
    radius: positive('Radius', 0.4, 'Half its diameter.'),
    length: positive('Length', 1.6, 'From end to end.'),
    rimRadius: positive(
      'Rim radius',
      0.2,
      'The rounding of each rim. If it equals the radius, the ends are hemispheres.',
    ),
    boundary: WALL_NAME,
  },
  compile(_inputs, parameters, context) {
    const { radius, length, rimRadius, boundary } = parameters;
    const half = length / 2;
    const [least, most] = [TIGHTEST_RIM * radius, Math.min(radius, half)];
    if (most < least) {
      throw new InputError('The disc is too thin.', `Give a length of at least ${formatNumber(2 * least)}.`, {
        parameter: 'length',
      });
    }
    if (rimRadius < least || rimRadius > most) {
      throw new InputError(
        `The rims cannot have a radius of ${formatNumber(rimRadius)}.`,
        `Give a value from ${formatNumber(least)} to ${formatNumber(most)}.`,
        { parameter: 'rimRadius' },
      );
    }
    const points = [
      [-half, 0],
      [-half, radius],
      [half, radius],
      [half, 0],
    ];
    const profile = { kind: 'polygon' as const, points, closed: false, radius: rimRadius };
    const summary = `Radius ${formatNumber(radius)}, length ${formatNumber(length)}`;
    return bodyResult(onAxis({ kind: 'revolved', profile }, parameters), boundary, summary, context);
  },
});
