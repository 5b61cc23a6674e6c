import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { FRONT_PARAMETERS, frontPlace } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const detonation = defineNode({
  type: 'physics.detonation',
  version: 1,
  label: 'Steady detonation',
  help: 'Starts a reacting gas with a plane detonation: a shock and the steady reaction zone behind it. A “Gas inflow” behind it acts as the piston.',
  reference:
    'Henshaw and Schwendeman, An Adaptive Numerical Scheme for High-Speed Reactive Flow on Overlapping Grids',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: {
    overdrive: {
      kind: 'number',
      label: 'Overdrive',
      help: 'Its speed over the least one, that of Chapman and Jouguet.',
      default: 1.3,
      min: 1,
    },
    ...FRONT_PARAMETERS,
  },
  compile(_inputs, { overdrive, ...place }, { node, label }) {
    return {
      outputs: {
        condition: {
          node,
          label,
          role: 'front',
          front: { kind: 'detonation', node, overdrive, ...frontPlace(place) },
        },
      },
      summary: `Overdrive ${formatNumber(overdrive)}`,
    };
  },
});
