import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula } from '../../parameters.ts';
import { forUnknowns, SCALAR_CONDITION_OUTPUT, UNKNOWNS_PARAMETER } from './conditions.ts';

export const exactSolution = defineNode({
  type: 'physics.exact-solution',
  version: 1,
  label: 'Exact solution',
  help: 'A formula to measure the error of a scheme against. It replaces the initial and boundary values. Each boundary still needs a condition, for its kind.',
  inputs: {},
  outputs: SCALAR_CONDITION_OUTPUT,
  parameters: {
    value: formula('Solution', 'sin(x)*cos(y)*cos(t)', 'Any smooth formula.'),
    forced: {
      kind: 'switch',
      label: 'Manufacture a source',
      help: 'Replaces the source by the one that makes the formula a solution. Turn it off if the formula solves the equation as it stands.',
      default: true,
    },
    ...UNKNOWNS_PARAMETER,
  },
  compile(_inputs, { unknowns, ...exact }, { node, label }) {
    return forUnknowns(unknowns, {
      outputs: { condition: { node, label, role: 'exact', exact } },
      summary: exact.forced ? 'Manufactured' : 'Known solution',
    });
  },
});
