import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { face, facePair } from '../faces.ts';
import { mappingResult } from '../mapping-result.ts';
import { MAPPING } from '../ports.ts';

export const extrusion = defineNode({
  type: 'geometry.extrusion',
  version: 1,
  label: 'Extrusion',
  help: 'Makes a 2D mapping 3D by moving it along z.',
  inputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'The 2D region.' } },
  outputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'Its third axis is z.' } },
  parameters: {
    range: {
      kind: 'vector',
      label: 'Range',
      help: 'The least and greatest z.',
      default: [-2, 2],
      components: ['from', 'to'],
    },
    back: face('Back face', 'wall', 'The end of least z.', true),
    front: face('Front face', 'wall', 'The end of greatest z.', true),
  },
  compile({ mapping: sources }, parameters, context) {
    const { range } = parameters;
    const [from, to] = range.map(formatNumber);
    if (range[1] <= range[0]) {
      throw new InputError(`${to} is not beyond ${from}.`, 'Give the lesser z first.', {
        parameter: 'range',
      });
    }
    const ends = facePair(parameters, 'back', 'front');
    return mappingResult(
      sources.map((source) => ({ kind: 'extrusion', source, range, ends })),
      `z from ${from} to ${to}`,
      context,
    );
  },
});
