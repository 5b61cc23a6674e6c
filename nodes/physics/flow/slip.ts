import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const slip = defineNode({
  type: 'physics.slip',
  version: 1,
  label: 'Slip wall',
  help: 'A surface that the fluid cannot cross but slides along freely: a plane of symmetry, or a far boundary along the stream.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: { boundaries: boundaries('wall') },
  compile(_inputs, parameters, context) {
    return boundaryResult({ kind: 'slip', ...parameters }, 'Free slip', context);
  },
});
