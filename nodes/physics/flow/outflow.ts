import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formatFormulas, formula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const outflow = defineNode({
  type: 'physics.outflow',
  version: 1,
  label: 'Outflow',
  help: 'An open boundary where the fluid leaves at a given pressure. Keep it well downstream of any body.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('outlet'),
    pressure: formula('Pressure', 0, 'The pressure outside.'),
    mixing: {
      kind: 'number',
      label: 'Mixing length',
      help: 'The condition is p + length × ∂p/∂n = pressure. A length above 0 lets vortices leave more gently.',
      default: 0,
      min: 0,
      advanced: true,
    },
  },
  compile(_inputs, parameters, context) {
    return boundaryResult(
      { kind: 'outflow', ...parameters },
      `Pressure ${formatFormulas([parameters.pressure])}`,
      context,
    );
  },
});
