import { formatNumber, formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { vector } from '../../parameters.ts';
import { face, facePair } from '../faces.ts';
import { mappingResult } from '../mapping-result.ts';
import { MAPPING } from '../ports.ts';

export const box = defineNode({
  type: 'geometry.box',
  version: 1,
  label: 'Box',
  help: 'A box with edges along x, y and z: a duct, a cavity, or the background of other 3D grids.',
  inputs: {},
  outputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'Its axes are x, y and z.' } },
  parameters: {
    lower: vector('Lower corner', [-2, -2, -2], 'The corner with the least x, y and z.'),
    upper: vector('Upper corner', [4, 2, 2], 'The corner with the greatest x, y and z.'),
    left: face('Left face', 'inlet', 'The side of least x.', true),
    right: face('Right face', 'outlet', 'The side of greatest x.', true),
    bottom: face('Bottom face', 'wall', 'The side of least y.', true),
    top: face('Top face', 'wall', 'The side of greatest y.', true),
    back: face('Back face', 'wall', 'The side of least z.', true),
    front: face('Front face', 'wall', 'The side of greatest z.', true),
  },
  compile(_inputs, parameters, context) {
    const { lower, upper } = parameters;
    const edges = upper.map((end, axis) => end - lower[axis]);
    const flat = edges.findIndex((edge) => edge <= 0);
    if (flat >= 0) {
      throw new InputError(
        `The corner ${formatPosition(upper)} has no greater ${'xyz'[flat]} than ${formatPosition(lower)}.`,
        'Make its x, y and z all the greater.',
        { parameter: 'upper' },
      );
    }
    const faces = [
      ...facePair(parameters, 'left', 'right'),
      ...facePair(parameters, 'bottom', 'top'),
      ...facePair(parameters, 'back', 'front'),
    ];
    return mappingResult({ kind: 'box', lower, upper, faces }, edges.map(formatNumber).join(' × '), context);
  },
});
