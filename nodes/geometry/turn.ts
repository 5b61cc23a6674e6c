// A whole turn or a sector, as the annulus, the cylinder and the revolution offer it.
import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import type { FaceRoles } from '../../engine/geometry/mapping-spec.ts';
import { options, type ParameterValues } from '../../engine/graph/declaration.ts';
import { when } from '../parameters.ts';
import { face, unlikeFacePair } from './faces.ts';
import { angle, radians } from './movement.ts';

const SECTOR = when('shape', 'sector');

export const SEAM: FaceRoles = [{ kind: 'periodic' }, { kind: 'periodic' }];

export const TURN = {
  shape: {
    kind: 'choice' as const,
    label: 'Shape',
    help: 'Whether it goes all the way round.',
    default: 'ring',
    options: options({ ring: 'Whole ring', sector: 'Sector' }),
  },
  startAngle: { ...angle('Start angle', 0, 'Where the sector starts, in degrees anticlockwise.'), ...SECTOR },
  endAngle: { ...angle('End angle', 180, 'Where the sector ends, in degrees anticlockwise.'), ...SECTOR },
  start: { ...face('Start face', 'wall', 'The side at the start angle.'), ...SECTOR },
  end: { ...face('End face', 'wall', 'The side at the end angle.'), ...SECTOR },
};

export function turnOf(values: ParameterValues<typeof TURN>): {
  startAngle: number;
  endAngle: number;
  ends: FaceRoles;
} {
  if (values.shape === 'ring') return { startAngle: 0, endAngle: 2 * Math.PI, ends: SEAM };
  const span = values.endAngle - values.startAngle;
  if (!(span > 0 && span < 360)) {
    throw new InputError(
      `The sector spans ${formatNumber(span)}°.`,
      'Make it end more than 0° and less than 360° after its start, or choose the whole ring.',
      { parameter: 'endAngle' },
    );
  }
  const ends = unlikeFacePair(values, 'start', 'end');
  return { startAngle: radians(values.startAngle), endAngle: radians(values.endAngle), ends };
}
