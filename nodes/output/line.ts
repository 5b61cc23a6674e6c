import { formatPosition, InputError } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import { spatialVector } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { channels, field, SOLUTION_INPUT } from './sampling.ts';

export const line = defineNode({
  type: 'output.line',
  version: 1,
  label: 'Line sample',
  help: 'Plots the profile of a field along a straight line.',
  inputs: SOLUTION_INPUT,
  outputs: {
    minimum: { type: SERIES, label: 'Minimum', help: 'The least value on the line.' },
    maximum: { type: SERIES, label: 'Maximum', help: 'The greatest value on the line.' },
    mean: { type: SERIES, label: 'Mean', help: 'The mean along the line.' },
  },
  parameters: {
    field: field('u'),
    from: spatialVector('From', [2, -2, 0], 'Where the line starts.'),
    to: spatialVector('To', [2, 2, 0], 'Where it ends.'),
    samples: {
      kind: 'number',
      label: 'Samples',
      help: 'Evenly spaced points, the two ends among them.',
      default: 201,
      min: 2,
      max: 100_000,
      integer: true,
    },
  },
  compile({ solution }, parameters, { node, label }) {
    const { field, from, to } = parameters;
    if (from.every((start, axis) => start === to[axis])) {
      throw new InputError('The line ends where it starts.', 'Move one end, or use a “Probe”.', {
        parameter: 'to',
      });
    }
    return {
      outputs: channels(node, solution, 'minimum', 'maximum', 'mean'),
      records: [{ kind: 'line', node, label, ...parameters }],
      summary: `${field} from ${formatPosition(from)} to ${formatPosition(to)}`,
    };
  },
});
