import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formatFormulas, formula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { forUnknowns, SCALAR_CONDITION_OUTPUT, UNKNOWNS_PARAMETER } from './conditions.ts';

export const fixedValue = defineNode({
  type: 'physics.fixed-value',
  version: 1,
  label: 'Fixed value',
  help: 'Holds a field at a given value on boundaries (a Dirichlet condition): a fixed temperature, a clamped edge, a soft wall.',
  inputs: {},
  outputs: SCALAR_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    value: formula('Value', 0, 'It may vary in space and time.'),
    ...UNKNOWNS_PARAMETER,
  },
  compile(_inputs, { boundaries, value, unknowns }, context) {
    return forUnknowns(
      unknowns,
      boundaryResult({ kind: 'value', boundaries, value }, `Value ${formatFormulas([value])}`, context),
    );
  },
});
