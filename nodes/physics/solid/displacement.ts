import { isZero } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, vectorFormula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { SOLID_CONDITION_OUTPUT } from './ports.ts';

export const displacement = defineNode({
  type: 'physics.displacement',
  version: 1,
  label: 'Displacement',
  help: 'A surface of a solid that is clamped, or moved in a given way.',
  equations: ['u = g'],
  inputs: {},
  outputs: SOLID_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    displacement: vectorFormula('Displacement', [0, 0, 0], 'g, which may vary in time.'),
  },
  compile(_inputs, parameters, context) {
    const what = parameters.displacement.every(isZero) ? 'Clamped' : 'Moved';
    return boundaryResult({ kind: 'displacement', ...parameters }, what, context);
  },
});
