import { formatNumber, formatPosition, InputError } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { vector } from '../parameters.ts';
import { face, facePair } from './faces.ts';
import { mappingResult } from './mapping-result.ts';
import { MAPPING } from './ports.ts';

export const rectangle = defineNode({
  type: 'geometry.rectangle',
  version: 1,
  label: 'Rectangle',
  help: 'A rectangle with sides along x and y: a channel, a cavity, or the background of other grids.',
  inputs: {},
  outputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'Its first axis is x and its second is y.' } },
  parameters: {
    lower: vector('Lower left', [-2, -2], 'The corner with the least x and y.'),
    upper: vector('Upper right', [6, 2], 'The corner with the greatest x and y.'),
    left: face('Left face', 'inlet', 'The side of least x.', true),
    right: face('Right face', 'outlet', 'The side of greatest x.', true),
    bottom: face('Bottom face', 'wall', 'The side of least y.', true),
    top: face('Top face', 'wall', 'The side of greatest y.', true),
  },
  compile(_inputs, parameters, context) {
    const { lower, upper } = parameters;
    const sides = upper.map((end, axis) => end - lower[axis]);
    if (sides.some((side) => side <= 0)) {
      throw new InputError(
        `The corner ${formatPosition(upper)} is not above and to the right of ${formatPosition(lower)}.`,
        'Make both its x and its y the greater.',
        { parameter: 'upper' },
      );
    }
    const faces = [...facePair(parameters, 'left', 'right'), ...facePair(parameters, 'bottom', 'top')];
    return mappingResult({ kind: 'box', lower, upper, faces }, sides.map(formatNumber).join(' × '), context);
  },
});
