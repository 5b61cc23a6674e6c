import { defineNode } from '../../../engine/graph/declaration.ts';
import { formatFormulas, vectorFormula } from '../../parameters.ts';
import { SOLID_CONDITION_OUTPUT } from './ports.ts';

export const initialMotion = defineNode({
  type: 'physics.initial-motion',
  version: 1,
  label: 'Initial motion',
  help: 'The state at t = 0, for a solid that does not start undeformed and at rest.',
  inputs: {},
  outputs: SOLID_CONDITION_OUTPUT,
  parameters: {
    displacement: vectorFormula('Displacement', [0, 0, 0], 'The initial stress follows from it.'),
    velocity: vectorFormula(
      'Velocity',
      ['0.1*x', '-0.1*y', 0],
      'In rubber, both must be free of divergence.',
    ),
  },
  compile(_inputs, initial, { node, label }) {
    return {
      outputs: { condition: { node, label, role: 'initial', initial } },
      summary: `Displacement ${formatFormulas(initial.displacement)}, velocity ${formatFormulas(initial.velocity)}`,
    };
  },
});
