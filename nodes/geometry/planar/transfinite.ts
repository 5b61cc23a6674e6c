import { InputError } from '../../../engine/diagnostic.ts';
import { isClosedCurve } from '../../../engine/geometry/curve/curve-spec.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { face, facePair, unlikeFacePair } from '../faces.ts';
import { mappingResult } from '../mapping-result.ts';
import { MAPPING, SHAPE } from '../ports.ts';
import { onlyCurve, requireCurves } from './curve-result.ts';
import { endFaces } from './strip.ts';

export const transfinite = defineNode({
  type: 'geometry.transfinite',
  version: 1,
  label: 'Transfinite patch',
  help: 'Fills the region between two curves, or within four: a duct, a nozzle, a bump, or the ring between two closed curves. The curves may run either way.',
  reference:
    'Gordon and Hall, Construction of Curvilinear Co-ordinate Systems and Applications to Mesh Generation',
  equations: ['x = (1 − r₂) B(r₁) + r₂ T(r₁) + (1 − r₁) L(r₂) + r₁ R(r₂) − bilinear blend of the corners'],
  inputs: {
    bottom: { type: SHAPE, label: 'Bottom', help: 'The first axis runs along this curve.' },
    top: { type: SHAPE, label: 'Top', help: 'The curve opposite.' },
    sides: {
      type: SHAPE,
      label: 'Sides',
      help: 'Up to two curves that join the ends of those. A missing side is straight.',
      multiple: true,
      optional: true,
    },
  },
  outputs: {
    mapping: {
      type: MAPPING,
      label: 'Mapping',
      help: 'Its first axis runs along the bottom and its second to the top.',
    },
  },
  parameters: {
    start: face('Start face', 'inlet', 'The side at the start of an open bottom curve.', true),
    end: face('End face', 'outlet', 'The side at the end of an open bottom curve.', true),
    bottom: face('Bottom face', 'wall', 'The bottom curve.'),
    top: face('Top face', 'wall', 'The top curve.'),
  },
  compile(inputs, names, context) {
    const [bottom, top] = [onlyCurve(inputs.bottom, 'bottom'), onlyCurve(inputs.top, 'top')];
    const sides = requireCurves(inputs.sides.flat(), 'sides').map(({ curve }) => curve);
    const closed = isClosedCurve(bottom);
    if (closed !== isClosedCurve(top))
      throw new InputError('One curve is closed and the other is open.', 'Close both, or neither.', {
        port: 'top',
      });
    if (closed && sides.length > 0)
      throw new InputError('The ring between closed curves has no sides.', 'Remove them.', { port: 'sides' });
    const faces = [
      ...(closed ? endFaces(bottom, names) : facePair(names, 'start', 'end')),
      ...unlikeFacePair(names, 'bottom', 'top'),
    ];
    return mappingResult(
      { kind: 'transfinite', bottom, top, sides, faces },
      `Between ${2 + sides.length} curves`,
      context,
    );
  },
});
