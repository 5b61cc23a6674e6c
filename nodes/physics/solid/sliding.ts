import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formula, vectorFormula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { SOLID_CONDITION_OUTPUT } from './ports.ts';

export const sliding = defineNode({
  type: 'physics.sliding-support',
  version: 1,
  label: 'Sliding support',
  help: 'A slip wall for a solid: the surface slides along it but cannot leave it. It also serves as a plane of symmetry.',
  equations: ['u·n = d', 'τ·σn = τ·g for each tangent τ'],
  inputs: {},
  outputs: SOLID_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    normalDisplacement: formula('Normal displacement', 0, 'd, how far the wall has moved out of the solid.'),
    traction: vectorFormula(
      'Traction',
      [0, 0, 0],
      'g, a force on unit area. Only its part along the wall acts.',
    ),
  },
  compile(_inputs, parameters, context) {
    return boundaryResult({ kind: 'slip', ...parameters }, 'Sliding', context);
  },
});
