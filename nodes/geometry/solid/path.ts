import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { CURVE_VARIABLE } from '../../../engine/geometry/curve/curve-spec.ts';
import type { PathSpec } from '../../../engine/geometry/solid/body-spec.ts';
import { stationsOf } from '../../../engine/geometry/solid/path.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import { when } from '../../parameters.ts';
import { PATH } from '../ports.ts';

const BY_FORMULA = when('source', 'formula');

export const path = defineNode({
  type: 'geometry.path',
  version: 1,
  label: 'Path',
  help: 'A smooth curve in space, for a sweep to follow.',
  inputs: {},
  outputs: { path: { type: PATH, label: 'Path', help: 'For a sweep or a swept solid.' } },
  parameters: {
    source: {
      kind: 'choice',
      label: 'Given by',
      help: 'Whether it is a spline through points, or follows formulas.',
      default: 'points',
      options: options({ points: 'Points', formula: 'Formulas' }),
    },
    points: {
      kind: 'points',
      label: 'Points',
      help: 'It passes through these in order.',
      default: [
        [0, 0, 0],
        [3, 0, 0],
        [6, 2, 0],
      ],
      components: ['x', 'y', 'z'],
      fewest: 2,
      ...when('source', 'points'),
    },
    coordinates: {
      kind: 'vectorFormula',
      label: 'Coordinates',
      help: 'x, y and z as formulas of s.',
      default: ['3*cos(s)', '3*sin(s)', 's/2'],
      components: ['x', 'y', 'z'],
      variables: [CURVE_VARIABLE],
      ...BY_FORMULA,
    },
    range: {
      kind: 'vector',
      label: 'Range',
      help: 'The first and last values of s.',
      default: [0, 'pi'],
      components: ['from', 'to'],
      ...BY_FORMULA,
    },
    closed: { kind: 'switch', label: 'Closed', help: 'Whether it returns to its start.', default: false },
  },
  compile(_inputs, { source, points, coordinates, range, closed }) {
    if (source === 'points' && closed && points.length < 3) {
      throw new InputError('A closed path needs three points or more.', 'Add one.', { parameter: 'points' });
    }
    const spec: PathSpec =
      source === 'points'
        ? { kind: 'spline', points, closed }
        : { kind: 'formula', coordinates, range, closed };
    const stations = stationsOf(spec);
    return {
      outputs: { path: spec },
      summary: `Length ${formatNumber(stations.length)}`,
      sketch: () => ({ dimension: 3, lines: [Float32Array.from(stations.points.flat())], surfaces: [] }),
    };
  },
});
