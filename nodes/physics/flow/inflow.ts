import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formatFormulas, vectorFormula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const inflow = defineNode({
  type: 'physics.inflow',
  version: 1,
  label: 'Inflow',
  help: 'A boundary where the fluid enters at a given velocity.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('inlet'),
    velocity: vectorFormula(
      'Velocity',
      [1, 0, 0],
      'It may vary in space and time, as in (1 - (y/2)^2)*min(t, 1).',
    ),
  },
  compile(_inputs, parameters, context) {
    return boundaryResult(
      { kind: 'inflow', ...parameters },
      `Velocity ${formatFormulas(parameters.velocity)}`,
      context,
    );
  },
});
