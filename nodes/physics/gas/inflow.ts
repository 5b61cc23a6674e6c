import { defineNode, options } from '../../../engine/graph/declaration.ts';
import { boundaries, when } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { describeGas, GAS_PARAMETERS, gasFormulas } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

const GIVEN_HERE = when('state', 'given');

export const gasInflow = defineNode({
  type: 'physics.gas-inflow',
  version: 1,
  label: 'Gas inflow',
  help: 'A boundary at which the whole state is given: a supersonic stream, or the gas behind a shock.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('inlet'),
    state: {
      kind: 'choice',
      label: 'State',
      help: 'The initial state is taken at the present time: its formulas may hold t, and its shock or detonation runs on.',
      default: 'initial',
      options: options({ initial: 'The initial state', given: 'Given here' }),
    },
    density: { ...GAS_PARAMETERS.density, ...GIVEN_HERE },
    velocity: { ...GAS_PARAMETERS.velocity, ...GIVEN_HERE },
    pressure: { ...GAS_PARAMETERS.pressure, ...GIVEN_HERE },
    fraction: { ...GAS_PARAMETERS.fraction, ...GIVEN_HERE },
    radical: { ...GAS_PARAMETERS.radical, ...GIVEN_HERE },
  },
  compile(_inputs, { boundaries, state, ...parameters }, context) {
    if (state === 'initial')
      return boundaryResult({ kind: 'inflow', boundaries }, 'The initial state', context);
    const gas = gasFormulas(parameters);
    return boundaryResult({ kind: 'inflow', boundaries, gas }, describeGas(gas), context);
  },
});
