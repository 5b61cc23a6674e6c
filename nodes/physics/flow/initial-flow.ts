import { defineNode } from '../../../engine/graph/declaration.ts';
import { formatFormulas, vectorFormula } from '../../parameters.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const initialFlow = defineNode({
  type: 'physics.initial-flow',
  version: 1,
  label: 'Initial flow',
  help: 'The velocity at t = 0, for a flow that does not start from rest.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: { velocity: vectorFormula('Velocity', [1, 0, 0], 'It should be nearly free of divergence.') },
  compile(_inputs, { velocity }, { node, label }) {
    return {
      outputs: { condition: { node, label, role: 'initial', initial: velocity } },
      summary: `Velocity ${formatFormulas(velocity)}`,
    };
  },
});
