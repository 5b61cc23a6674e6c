import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const gasSymmetry = defineNode({
  type: 'physics.gas-symmetry',
  version: 1,
  label: 'Gas symmetry',
  help: 'A plane beyond which the flow is its own mirror image.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: { boundaries: boundaries('wall') },
  compile(_inputs, parameters, context) {
    return boundaryResult({ kind: 'symmetry', ...parameters }, 'Mirror', context);
  },
});
