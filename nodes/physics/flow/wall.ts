import { isZero } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, vectorFormula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const wall = defineNode({
  type: 'physics.wall',
  version: 1,
  label: 'Wall',
  help: 'A solid surface to which the fluid sticks.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    velocity: vectorFormula(
      'Velocity',
      [0, 0, 0],
      'For a surface that slides along itself, such as a lid or a spinning cylinder.',
    ),
  },
  compile(_inputs, parameters, context) {
    const what = parameters.velocity.every(isZero) ? 'No slip' : 'Sliding';
    return boundaryResult({ kind: 'wall', ...parameters }, what, context);
  },
});
