import { formatNumber } from '../../../engine/diagnostic.ts';
import type { MappingSpec } from '../../../engine/geometry/mapping-spec.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { mappingResult } from '../mapping-result.ts';
import { requireCurves } from './curve-result.ts';
import { STRIP_FACES, STRIP_PORTS, STRIP_SIDE, stripFaces } from './strip.ts';

export const offset = defineNode({
  type: 'geometry.offset',
  version: 1,
  label: 'Offset strip',
  help: 'A strip along the straight normals of a smooth curve. It is exact and orthogonal, but cannot pass corners or tight hollows: march a strip there.',
  equations: ['x(r₁, r₂) = c(r₁) + r₂ D n(r₁)'],
  ...STRIP_PORTS,
  parameters: {
    distance: positive('Distance', 0.3, 'The thickness D of the strip.'),
    side: STRIP_SIDE,
    ...STRIP_FACES,
  },
  compile({ shape }, { distance, side, ...names }, context) {
    const mappings = requireCurves(shape, 'shape').map(
      (wall): MappingSpec => ({
        kind: 'offset',
        curve: wall.curve,
        side,
        distance,
        faces: stripFaces(wall, names),
      }),
    );
    return mappingResult(mappings, `${formatNumber(distance)} thick`, context);
  },
});
