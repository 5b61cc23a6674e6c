import { defineNode } from '../../../engine/graph/declaration.ts';
import { formatFormulas, formula } from '../../parameters.ts';
import { forUnknowns, SCALAR_CONDITION_OUTPUT, UNKNOWNS_PARAMETER } from './conditions.ts';

export const initialValue = defineNode({
  type: 'physics.initial-value',
  version: 1,
  label: 'Initial value',
  help: 'The field at t = 0, such as an initial temperature or the shape of a pulse.',
  inputs: {},
  outputs: SCALAR_CONDITION_OUTPUT,
  parameters: {
    value: formula('Value', 'exp(-10*(x^2 + y^2))', 'A formula of the position.'),
    rate: formula('Rate', 0, '∂u/∂t at the start, for a wave or another equation of second order in time.'),
    ...UNKNOWNS_PARAMETER,
  },
  compile(_inputs, { unknowns, ...initial }, { node, label }) {
    return forUnknowns(unknowns, {
      outputs: { condition: { node, label, role: 'initial', initial } },
      summary: `Starts ${initial.value.kind === 'number' ? 'at ' : ''}${formatFormulas([initial.value])}`,
    });
  },
});
