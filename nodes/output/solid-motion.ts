import { formatPosition, InputError } from '../../engine/diagnostic.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { spatialVector, when } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { channels, requireSolids, SOLUTION_INPUT } from './sampling.ts';

export const solidMotion = defineNode({
  type: 'output.solid-motion',
  version: 1,
  label: 'Solid motion',
  help: 'How far an elastic solid, or one point of it, has moved and turned.',
  inputs: SOLUTION_INPUT,
  outputs: {
    x: { type: SERIES, label: 'x', help: 'The displacement along x.' },
    y: { type: SERIES, label: 'y', help: 'The displacement along y.' },
    z: { type: SERIES, label: 'z', help: 'The displacement along z.' },
    angle: {
      type: SERIES,
      label: 'Angle',
      help: 'The turn about z, anticlockwise and in radians. Whole turns count.',
    },
  },
  parameters: {
    follow: {
      kind: 'choice',
      label: 'Follow',
      help: 'The whole solid gives its centre of mass, and the turn that fits it best. A point gives its own displacement, and its way round a centre.',
      default: 'body',
      options: options({ body: 'The whole solid', point: 'One point' }),
    },
    position: {
      ...spatialVector('Point', [1, 0, 0], 'Its place in the undeformed solid.'),
      ...when('follow', 'point'),
    },
    centre: {
      ...spatialVector('Centre', [0, 0, 0], 'The fixed place about which the angle is taken.'),
      ...when('follow', 'point'),
    },
    solid: {
      kind: 'number',
      label: 'Solid',
      help: 'Which one, of several, in the order of their wires.',
      default: 1,
      min: 1,
      integer: true,
    },
  },
  compile({ solution }, { follow, position, centre, solid: number }, { node, label }) {
    const solids = requireSolids(solution);
    if (number > solids.length)
      throw new InputError(`There is no solid ${number}.`, `Give at most ${solids.length}.`, {
        parameter: 'solid',
      });
    const point = follow === 'point' && { point: { position, centre } };
    return {
      outputs: channels(node, solution, 'x', 'y', 'z', 'angle'),
      records: [{ kind: 'solid-motion', node, label, solid: solids[number - 1].node, ...point }],
      summary: point ? `Of the point ${formatPosition(position)}` : 'Of the whole solid',
    };
  },
});
