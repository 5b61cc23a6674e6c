import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { spatialVector, when } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { channels, field, SOLUTION_INPUT } from './sampling.ts';

export const crossing = defineNode({
  type: 'output.crossing',
  version: 1,
  label: 'Level crossing',
  help: 'Follows a front, such as a shock, a flame or an interface: the place on a line where a field passes through a level.',
  inputs: SOLUTION_INPUT,
  outputs: {
    distance: {
      type: SERIES,
      label: 'Distance',
      help: 'From the start of the line. It is 0 while there is no crossing.',
    },
    value: { type: SERIES, label: 'Value', help: 'Of the other field, at that distance.' },
  },
  parameters: {
    field: field('p'),
    level: {
      kind: 'number',
      label: 'Level',
      help: 'For a jump, take the mean of its two sides.',
      default: 0.5,
    },
    from: spatialVector('From', [0, 0, 0], 'Where the line starts.'),
    to: spatialVector('To', [1, 0, 0], 'Where it ends.'),
    which: {
      kind: 'choice',
      label: 'Crossing',
      help: 'Which one counts if there are several.',
      default: 'last',
      options: options({ first: 'Nearest the start', last: 'Nearest the end' }),
    },
    reads: {
      kind: 'switch',
      label: 'Read another field',
      help: 'Gives its value at the crossing.',
      default: false,
    },
    read: { ...field('p'), label: 'Other field', ...when('reads', true) },
    samples: {
      kind: 'number',
      label: 'Samples',
      help: 'Evenly spaced points, between which the field is taken as straight. Have one for each cell.',
      default: 1001,
      min: 2,
      max: 100_000,
      integer: true,
    },
  },
  compile({ solution }, { reads, read, ...parameters }, { node, label }) {
    const { field, level, from, to } = parameters;
    if (from.every((start, axis) => start === to[axis]))
      throw new InputError('The line ends where it starts.', 'Move one end.', { parameter: 'to' });
    return {
      outputs: channels(node, solution, 'distance', 'value'),
      records: [{ kind: 'crossing', node, label, ...parameters, read: reads ? read : field }],
      summary: `${reads ? `${read} where` : 'Where'} ${field} = ${formatNumber(level)}`,
    };
  },
});
