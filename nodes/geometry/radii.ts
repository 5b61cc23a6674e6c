import { formatNumber, formatPosition, InputError } from '../../engine/diagnostic.ts';
import { positive } from '../parameters.ts';

export const OUTER_RADIUS = positive(
  'Outer radius',
  1,
  'Leave room for several cells of the surrounding grid between the radii.',
);

/** Checks the two radii of a ring or a shell, and gives its summary. */
export function describeRadii(values: {
  centre: number[];
  innerRadius: number;
  outerRadius: number;
}): string {
  const [inner, outer] = [values.innerRadius, values.outerRadius].map(formatNumber);
  if (values.outerRadius > values.innerRadius)
    return `Radii ${inner} to ${outer} at ${formatPosition(values.centre)}`;
  throw new InputError(`${outer} is not beyond the inner radius.`, `Give a value above ${inner}.`, {
    parameter: 'outerRadius',
  });
}

export function requirePositiveRadii(radii: number[]): void {
  if (radii.every((radius) => radius > 0)) return;
  throw new InputError(`The radii are ${formatPosition(radii)}.`, 'Make all three above 0.', {
    parameter: 'radii',
  });
}
