// What the sweeps of a mapping and of a curve share.
import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import type { PathSpec, SweepSpec } from '../../../engine/geometry/solid/body-spec.ts';
import type { ParameterValues } from '../../../engine/graph/declaration.ts';
import { angle, radians } from '../movement.ts';
import { PATH } from '../ports.ts';

export const PATH_INPUT = {
  type: PATH,
  label: 'Path',
  help: 'The section’s origin follows it. At the start, the section’s y axis is as near to z as can be.',
};

export const SWEEPING = {
  twist: {
    ...angle('Twist', 0, 'Degrees that the section turns about the path, from end to end.'),
    min: -7200,
    max: 7200,
  },
  taper: {
    kind: 'number' as const,
    label: 'Taper',
    help: 'The size of the section at the end, over its size at the start.',
    default: 1,
    min: 0.05,
    max: 20,
  },
};

export function sweepOf(path: PathSpec, { twist, taper }: ParameterValues<typeof SWEEPING>): SweepSpec {
  if (path.closed && taper !== 1) {
    throw new InputError('A tapered section would not meet itself on a closed path.', 'Give a taper of 1.', {
      parameter: 'taper',
    });
  }
  if (path.closed && twist % 360 !== 0) {
    throw new InputError('The section would not meet itself on a closed path.', 'Give a multiple of 360°.', {
      parameter: 'twist',
    });
  }
  return { path, twist: radians(twist), taper };
}

export function describeSweep(
  { closed }: PathSpec,
  { twist, taper }: ParameterValues<typeof SWEEPING>,
): string {
  const parts = [
    closed ? 'Closed' : 'Open',
    twist !== 0 && `twist ${formatNumber(twist)}°`,
    taper !== 1 && `taper ${formatNumber(taper)}`,
  ];
  return parts.filter(Boolean).join(', ');
}
