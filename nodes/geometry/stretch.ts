import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import type { Clustering } from '../../engine/geometry/mapping-spec.ts';
import { dimensionOf, facesOf, isPeriodic } from '../../engine/geometry/spec-queries.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { positive, when } from '../parameters.ts';
import { mappingResult } from './mapping-result.ts';
import { MAPPING } from './ports.ts';

const INTERIOR = when('cluster', 'interior');

export const stretch = defineNode({
  type: 'geometry.stretch',
  version: 1,
  label: 'Stretch',
  help: 'Draws the grid lines together where detail matters, such as at a wall. The shape stays the same.',
  inputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'The shape whose lines to move.' } },
  outputs: { mapping: { type: MAPPING, label: 'Mapping', help: 'The same shape, with the same faces.' } },
  parameters: {
    axis: {
      kind: 'choice',
      label: 'Axis',
      help: 'The grid direction along which cell sizes vary. Chain nodes to stretch several.',
      default: 'second',
      options: options({
        first: 'First (x, or round)',
        second: 'Second (y, or outward on a ring or cylinder)',
        third: 'Third (z, or outward on a sphere)',
      }),
    },
    cluster: {
      kind: 'choice',
      label: 'Smallest cells',
      help: 'Where along the axis the lines are closest.',
      default: 'start',
      options: options({
        start: 'At the start (left, bottom, inner)',
        end: 'At the end (right, top, outer)',
        ends: 'At both ends',
        interior: 'Inside',
      }),
    },
    ratio: {
      kind: 'number',
      label: 'Ratio',
      help: 'The largest cell over the smallest.',
      default: 3,
      min: 1,
      max: 10_000,
    },
    position: {
      kind: 'number',
      label: 'Position',
      help: 'The middle of the fine zone, from 0 at the start of the axis to 1 at its end.',
      default: 0.5,
      min: 0,
      max: 1,
      ...INTERIOR,
    },
    width: {
      ...positive('Width', 0.2, 'The width of the fine zone, as a fraction of the axis.'),
      max: 1,
      ...INTERIOR,
    },
  },
  compile({ mapping: sources }, { axis: axisName, cluster: at, ratio, position, width }, context) {
    const axis = ['first', 'second', 'third'].indexOf(axisName);
    if (axis >= dimensionOf(sources[0])) {
      throw new InputError('A 2D mapping has no third axis.', 'Choose the first or the second.', {
        parameter: 'axis',
      });
    }
    if (sources.some((source) => isPeriodic(facesOf(source), axis)) && (at === 'start' || at === 'end')) {
      throw new InputError(
        'The axis is periodic, so the smallest cell would meet the largest.',
        'Put the smallest cells inside or at both ends, or stretch the other axis.',
        { parameter: 'cluster' },
      );
    }
    const cluster: Clustering = at === 'interior' ? { at, position, width } : { at };
    const summary = `1 : ${formatNumber(ratio)} along the ${axisName} axis`;
    return mappingResult(
      sources.map((source) => ({ kind: 'stretch', source, axis, cluster, ratio })),
      summary,
      context,
    );
  },
});
