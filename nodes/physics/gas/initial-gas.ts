import { defineNode } from '../../../engine/graph/declaration.ts';
import { describeGas, GAS_PARAMETERS, gasFormulas } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const initialGas = defineNode({
  type: 'physics.initial-gas',
  version: 1,
  label: 'Initial gas',
  help: 'The state at t = 0, wherever no region, shock or detonation gives another.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: GAS_PARAMETERS,
  compile(_inputs, parameters, { node, label }) {
    const initial = gasFormulas(parameters);
    return {
      outputs: { condition: { node, label, role: 'initial', initial } },
      summary: describeGas(initial),
    };
  },
});
