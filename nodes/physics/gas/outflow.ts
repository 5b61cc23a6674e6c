import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const gasOutflow = defineNode({
  type: 'physics.gas-outflow',
  version: 1,
  label: 'Gas outflow',
  help: 'An open boundary through which gas and waves leave. It is exact where the gas leaves faster than sound, and reflects a little elsewhere.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: { boundaries: boundaries('outlet') },
  compile(_inputs, parameters, context) {
    return boundaryResult({ kind: 'outflow', ...parameters }, 'Open', context);
  },
});
