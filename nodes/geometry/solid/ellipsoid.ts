import { formatPosition } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive, vector } from '../../parameters.ts';
import { mappingResult } from '../mapping-result.ts';
import { requirePositiveRadii } from '../radii.ts';
import { SHELL_OUTPUTS, SHELL_PARAMETERS, shellMappings } from './spherical.ts';

export const ellipsoid = defineNode({
  type: 'geometry.ellipsoid',
  version: 1,
  label: 'Ellipsoidal shell',
  help: 'A layer of even thickness on an ellipsoid, with grid lines normal to it.',
  inputs: {},
  outputs: SHELL_OUTPUTS,
  parameters: {
    centre: vector('Centre', [0, 0, 0], 'The centre of the ellipsoid.'),
    radii: vector('Radii', [0.5, 0.5, 0.8], 'Its half-lengths along x, y and z. The caps lie along z.'),
    thickness: positive('Thickness', 0.5, 'Leave room for several cells of the surrounding grid.'),
    ...SHELL_PARAMETERS,
  },
  compile(_inputs, parameters, context) {
    const { centre, radii, thickness } = parameters;
    requirePositiveRadii(radii);
    const summary = `Radii ${formatPosition(radii)} at ${formatPosition(centre)}`;
    return mappingResult(shellMappings({ centre, radii, thickness }, parameters), summary, context);
  },
});
