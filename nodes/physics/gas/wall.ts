import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const gasWall = defineNode({
  type: 'physics.gas-wall',
  version: 1,
  label: 'Gas wall',
  help: 'A solid surface, straight or curved, along which the gas slips.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: { boundaries: boundaries('wall') },
  compile(_inputs, parameters, context) {
    return boundaryResult({ kind: 'slip', ...parameters }, 'Slip', context);
  },
});
