import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formatFormulas, formula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { forUnknowns, SCALAR_CONDITION_OUTPUT, UNKNOWNS_PARAMETER } from './conditions.ts';

export const fixedSlope = defineNode({
  type: 'physics.fixed-slope',
  version: 1,
  label: 'Fixed slope',
  help: 'Sets the derivative of a field across boundaries (a Neumann or Robin condition). A slope of 0 is an insulated wall, an outlet, a hard wall or a plane of symmetry.',
  inputs: {},
  outputs: SCALAR_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    slope: formula(
      'Slope',
      0,
      '∂u/∂n along the normal that points out of the domain. A positive one heats it.',
    ),
    transfer: {
      kind: 'number',
      label: 'Transfer',
      help: 'The condition is ∂u/∂n + transfer × u = slope. For cooling by a fluid, it is the heat transfer coefficient over the conductivity.',
      default: 0,
      min: 0,
      advanced: true,
    },
    ...UNKNOWNS_PARAMETER,
  },
  compile(_inputs, { boundaries, slope: value, transfer: valueWeight, unknowns }, context) {
    const what = valueWeight === 0 ? `Slope ${formatFormulas([value])}` : 'Transfer';
    return forUnknowns(
      unknowns,
      boundaryResult({ kind: 'slope', boundaries, value, valueWeight }, what, context),
    );
  },
});
