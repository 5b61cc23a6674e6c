import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { FRONT_PARAMETERS, frontPlace } from './parameters.ts';
import { GAS_CONDITION_OUTPUT } from './ports.ts';

export const shock = defineNode({
  type: 'physics.shock',
  version: 1,
  label: 'Shock',
  help: 'Starts a gas with a plane shock. The state behind it follows from the jump conditions of the material ahead.',
  inputs: {},
  outputs: GAS_CONDITION_OUTPUT,
  parameters: {
    mach: {
      kind: 'number',
      label: 'Mach number',
      help: 'Its speed into the gas ahead, over the speed of sound there.',
      default: 2,
      min: 1,
    },
    ...FRONT_PARAMETERS,
  },
  compile(_inputs, { mach, ...place }, { node, label }) {
    return {
      outputs: {
        condition: { node, label, role: 'front', front: { kind: 'shock', node, mach, ...frontPlace(place) } },
      },
      summary: `Mach ${formatNumber(mach)}`,
    };
  },
});
