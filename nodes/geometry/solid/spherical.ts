// What the sphere and the ellipsoid share.
import type { MappingSpec } from '../../../engine/geometry/mapping-spec.ts';
import { coverSphere, shellFaces } from '../../../engine/geometry/sphere-cover.ts';
import { options, type ParameterValues } from '../../../engine/graph/declaration.ts';
import { face, unlikeFacePair } from '../faces.ts';
import { radians } from '../movement.ts';
import { MAPPING } from '../ports.ts';

export const SHELL_OUTPUTS = {
  mapping: {
    type: MAPPING,
    label: 'Mapping',
    help: 'Two or three overlapping patches, or one with poles. The third axis of each runs outward.',
  },
};

export const SHELL_PARAMETERS = {
  inner: face('Inner face', 'wall', 'The inner surface.'),
  outer: face('Outer face', 'overlap', 'The outer surface.'),
  cover: {
    kind: 'choice' as const,
    label: 'Patches',
    help: 'No single patch covers it without a pole. A band with caps has the more even cells. Only “Staggered spheres” can solve on poles.',
    default: 'band-and-caps',
    options: options({
      'band-and-caps': 'A band with two orthographic caps',
      'two-patches': 'Two orthographic patches',
      polar: 'One patch with poles',
    }),
  },
  overlap: {
    kind: 'number' as const,
    label: 'Overlap',
    help: 'Degrees by which each patch reaches past the seam. Allow a cell and a half, and more for wide stencils.',
    default: 15,
    above: 0,
    max: 40,
    advanced: true,
  },
};

export function shellMappings(
  shape: { centre: number[]; radii: number[]; thickness: number },
  parameters: ParameterValues<typeof SHELL_PARAMETERS>,
): MappingSpec[] {
  const innerAndOuter = unlikeFacePair(parameters, 'inner', 'outer');
  return coverSphere(parameters.cover, radians(parameters.overlap)).map((chart) => ({
    kind: 'ellipsoid',
    ...shape,
    chart,
    faces: shellFaces(chart, innerAndOuter),
  }));
}
