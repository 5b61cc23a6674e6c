import { type CurveSpec, isClosedCurve } from '../../../engine/geometry/curve/curve-spec.ts';
import type { FaceRoles } from '../../../engine/geometry/mapping-spec.ts';
import type { PlanarShape } from '../../../engine/geometry/shape.ts';
import { options } from '../../../engine/graph/declaration.ts';
import { face, unlikeFacePair } from '../faces.ts';
import { MAPPING, SHAPE } from '../ports.ts';

export const STRIP_PORTS = {
  inputs: {
    shape: { type: SHAPE, label: 'Curve', help: 'The wall. Each of several curves gets its own strip.' },
  },
  outputs: {
    mapping: {
      type: MAPPING,
      label: 'Mapping',
      help: 'Its first axis runs along the curve and its second away.',
    },
  },
} as const;

export const STRIP_SIDE = {
  kind: 'choice',
  label: 'Side',
  help: 'Where the strip lies: outside or inside a closed curve, or looking along an open one.',
  default: 'left',
  options: options({ left: 'Outside, or left', right: 'Inside, or right' }),
} as const;

export const STRIP_FACES = {
  outer: face('Outer face', 'overlap', 'The side away from the curve.'),
  start: face('Start face', 'overlap', 'The end at the start of an open curve.'),
  end: face('End face', 'overlap', 'The end at the end of an open curve.'),
};

/** The faces at the two ends of a mapping that runs along a curve. */
export function endFaces(curve: CurveSpec, names: Record<'start' | 'end', string>): FaceRoles {
  return isClosedCurve(curve)
    ? [{ kind: 'periodic' }, { kind: 'periodic' }]
    : unlikeFacePair(names, 'start', 'end');
}

export function stripFaces(
  { curve, boundary }: PlanarShape,
  names: Record<keyof typeof STRIP_FACES, string>,
): FaceRoles {
  return [...endFaces(curve, names), ...unlikeFacePair({ ...names, boundary }, 'boundary', 'outer')];
}
