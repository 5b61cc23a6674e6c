import { defineNode } from '../../../engine/graph/declaration.ts';
import { GAS_PARAMETERS, gasFormulas } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const manufacturedGas = defineNode({
  type: 'physics.manufactured-gas',
  version: 1,
  label: 'Manufactured gas',
  help: 'Forces the gas so that these smooth formulas solve it exactly, to measure the error of the scheme. They give the initial state, the values at each “Gas inflow”, and the flow through each wall.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: {
    ...GAS_PARAMETERS,
    density: { ...GAS_PARAMETERS.density, default: '1 + sin(x)*cos(y)*cos(t)/8' },
  },
  compile(_inputs, parameters, { node, label }) {
    return {
      outputs: { condition: { node, label, role: 'exact', exact: gasFormulas(parameters) } },
      summary: 'Exact state',
    };
  },
});
