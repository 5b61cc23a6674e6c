import { formatPosition } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { spatialVector, when } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { channels, field, SOLUTION_INPUT } from './sampling.ts';

export const probe = defineNode({
  type: 'output.probe',
  version: 1,
  label: 'Probe',
  help: 'Follows a field at one point, or its difference between two points.',
  inputs: SOLUTION_INPUT,
  outputs: { value: { type: SERIES, label: 'Value', help: 'The reading against time.' } },
  parameters: {
    field: field('u'),
    position: spatialVector('Position', [2, 0, 0], 'A point in the domain or on its boundary.'),
    relative: {
      kind: 'switch',
      label: 'Difference',
      help: 'Subtracts the value at a second point.',
      default: false,
    },
    relativeTo: {
      ...spatialVector('Second point', [4, 0, 0], 'The point whose value is subtracted.'),
      ...when('relative', true),
    },
  },
  compile({ solution }, { field, position, relative, relativeTo }, { node, label }) {
    const points = relative ? [position, relativeTo] : [position];
    return {
      outputs: channels(node, solution, 'value'),
      records: [{ kind: 'probe', node, label, field, position, ...(relative && { relativeTo }) }],
      summary: points.map((point) => field + formatPosition(point)).join(' − '),
    };
  },
});
