import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula } from '../../parameters.ts';
import { describeGas, GAS_PARAMETERS, gasFormulas } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const gasRegion = defineNode({
  type: 'physics.gas-region',
  version: 1,
  label: 'Gas region',
  help: 'A part of the domain that starts in a state of its own: a bubble, a charge, or one side of a shock tube.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: {
    where: formula(
      'Where',
      'x^2 + y^2 < 0.25',
      'The region is where this holds, or is above 0. Multiply conditions to ask for both.',
    ),
    ...GAS_PARAMETERS,
    priority: {
      kind: 'number',
      label: 'Priority',
      help: 'Where regions overlap, the one of higher priority holds. Among equals, the one wired last does.',
      default: 0,
      integer: true,
      advanced: true,
    },
  },
  compile(_inputs, { where, priority, ...parameters }, { node, label }) {
    const gas = gasFormulas(parameters);
    return {
      outputs: { condition: { node, label, role: 'region', where, gas, priority } },
      summary: describeGas(gas),
    };
  },
});
