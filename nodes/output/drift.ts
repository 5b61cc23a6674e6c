import { defineNode } from '../../engine/graph/declaration.ts';
import { SERIES } from '../ports.ts';
import { channels, requireModels, SOLUTION_INPUT } from './sampling.ts';

export const drift = defineNode({
  type: 'output.drift',
  version: 1,
  label: 'Mass and energy drift',
  help: 'What a gas has gained beyond what its open boundaries let in, as a share of what it started with. Overlaps, refinement and the energy correction do not conserve exactly.',
  inputs: SOLUTION_INPUT,
  outputs: {
    mass: { type: SERIES, label: 'Mass', help: 'The drift of the mass.' },
    energy: {
      type: SERIES,
      label: 'Energy',
      help: 'The drift of the thermal, kinetic and chemical energy together.',
    },
  },
  parameters: {},
  compile({ solution }, _parameters, { node, label }) {
    requireModels(
      solution,
      ({ kind }) => kind === 'gas',
      'The solution has no gas to weigh.',
      'Step a “Compressible gas”, or remove this node.',
    );
    return { outputs: channels(node, solution, 'mass', 'energy'), records: [{ kind: 'drift', node, label }] };
  },
});
