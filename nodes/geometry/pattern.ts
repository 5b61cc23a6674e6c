// What the arrays of mappings and of shapes share.
import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { type Placement, placementOf } from '../../engine/geometry/placement.ts';
import { options, type ParameterValues } from '../../engine/graph/declaration.ts';
import { MAX_COMPONENTS } from '../../engine/grid/overset/limits.ts';
import { spatialVector, when } from '../parameters.ts';
import { angle, ROTATION_AXIS, radians, rotationAxis } from './movement.ts';

const LATTICE = when('pattern', 'lattice');
const CIRCLE = when('pattern', 'circle');

export const PATTERN = {
  pattern: {
    kind: 'choice' as const,
    label: 'Pattern',
    help: 'The first copy stays where the original is.',
    default: 'lattice',
    options: options({ lattice: 'Rows and columns', circle: 'Round a centre' }),
  },
  counts: {
    ...spatialVector('Counts', [2, 1, 1], 'The number of copies along each coordinate.'),
    min: 1,
    integer: true,
    ...LATTICE,
  },
  pitch: {
    ...spatialVector('Pitch', [3, 3, 3], 'The step between copies along each coordinate.'),
    ...LATTICE,
  },
  stagger: {
    kind: 'number' as const,
    label: 'Stagger',
    help: 'How far every second column moves along y, as a fraction of the pitch.',
    default: 0,
    min: -1,
    max: 1,
    ...LATTICE,
  },
  count: {
    kind: 'number' as const,
    label: 'Count',
    help: 'The number of copies.',
    default: 4,
    min: 1,
    integer: true,
    ...CIRCLE,
  },
  span: {
    ...angle(
      'Span',
      360,
      'Degrees that the copies share: each is turned from the last by this over the count.',
    ),
    min: -360,
    max: 360,
    ...CIRCLE,
  },
  centre: { ...spatialVector('Centre', [0, -2, 0], 'The point that they turn about.'), ...CIRCLE },
  axis: { ...ROTATION_AXIS, ...CIRCLE },
  numberBoundaries: {
    kind: 'switch' as const,
    label: 'Number the boundaries',
    help: 'Gives each copy its own boundary names, as in “wall 2”, for conditions or forces of its own.',
    default: false,
  },
};

type Pattern = ParameterValues<typeof PATTERN>;

export interface Copy {
  placement: Placement;
  rename(boundary: string): string;
}

function latticePlace({ counts, pitch, stagger }: Pattern, n: number): Placement {
  const indices = [
    n % counts[0],
    Math.floor(n / counts[0]) % counts[1],
    Math.floor(n / (counts[0] * counts[1])),
  ];
  indices[1] += stagger * (indices[0] % 2);
  return placementOf({ shift: pitch.map((step, a) => step * indices[a]) });
}

function circlePlace({ count, span, centre, axis }: Pattern, n: number): Placement {
  const shift = centre.map(() => 0);
  return placementOf({
    shift,
    centre,
    angle: radians((span * n) / count),
    axis: rotationAxis(axis, centre.length),
  });
}

/** `parts` is the number of things in each copy. */
export function copiesOf(values: Pattern, parts: number): Copy[] {
  const isLattice = values.pattern === 'lattice';
  const length = isLattice ? values.counts.reduce((product, count) => product * count) : values.count;
  if (length * parts > MAX_COMPONENTS) {
    throw new InputError(
      `The array would have ${formatNumber(length * parts)} parts.`,
      `Use fewer copies: the limit is ${MAX_COMPONENTS} parts.`,
      { parameter: isLattice ? 'counts' : 'count' },
    );
  }
  const coincide = isLattice
    ? values.counts.some((count, a) => count > 1 && values.pitch[a] === 0)
    : length > 1 && values.span === 0;
  if (coincide) {
    throw new InputError('The copies would lie on each other.', 'Give a value other than 0.', {
      parameter: isLattice ? 'pitch' : 'span',
    });
  }
  return Array.from({ length }, (_, n) => ({
    placement: isLattice ? latticePlace(values, n) : circlePlace(values, n),
    rename: (boundary) => (values.numberBoundaries ? `${boundary} ${n + 1}` : boundary),
  }));
}

export function describeCopies({ length }: Copy[]): string {
  return length === 1 ? '1 copy' : `${length} copies`;
}
