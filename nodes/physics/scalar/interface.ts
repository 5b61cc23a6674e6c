import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { forUnknowns, SCALAR_CONDITION_OUTPUT } from './conditions.ts';

export const thermalInterface = defineNode({
  type: 'physics.interface',
  version: 1,
  label: 'Interface',
  help: 'Marks the boundaries where heat passes into another domain. A “Conjugate heat” coupler joins the two.',
  inputs: {},
  outputs: SCALAR_CONDITION_OUTPUT,
  parameters: { boundaries: boundaries('interface') },
  compile(_inputs, { boundaries }, context) {
    return forUnknowns('', boundaryResult({ kind: 'interface', boundaries }, 'Contact', context));
  },
});
