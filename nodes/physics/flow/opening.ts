import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formatFormulas, formula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const opening = defineNode({
  type: 'physics.opening',
  version: 1,
  label: 'Pressure opening',
  help: 'A flat boundary at a given pressure, which the fluid crosses at right angles, in or out. It drives a flow by pressure.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('inlet'),
    pressure: formula('Pressure', 1, 'It may vary in time.'),
  },
  compile(_inputs, parameters, context) {
    return boundaryResult(
      { kind: 'outflow', ...parameters, mixing: 0, isOpening: true },
      `Pressure ${formatFormulas([parameters.pressure])}`,
      context,
    );
  },
});
