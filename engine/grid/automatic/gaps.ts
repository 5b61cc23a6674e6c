import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { boundsAround } from '../../geometry/bounds.ts';
import { boxMapping } from '../../geometry/box.ts';
import { indexOfLeast } from '../../geometry/extremes.ts';
import type { Shape } from '../../geometry/shape.ts';
import type { Triple } from '../overset-grid.ts';
import { periodicShifts } from '../periodicity.ts';
import type { Domain, Refinement } from './automatic-spec.ts';
import type { Sizes } from './sizes.ts';

/** A gap is resolvable if it is at least this many wall spacings wide. */
const NARROWEST_GAP = 2;

/** No grid can cut or join itself, so a body's grid stays short of the body's periodic image. */
export const SHARE_OF_GAP_TO_IMAGE = 0.45;

export function bodyError(body: Shape, cause: string, remedy: string, position: number[]): InputError {
  return new InputError(`${quote(body.name)} ${cause} at ${formatPosition(position)}.`, remedy, { position });
}

export function neighbourName(body: Shape, other: Shape, isImage: boolean): string {
  if (isImage) return 'its own periodic image';
  return body.name === other.name ? `another ${quote(other.name)}` : quote(other.name);
}

export function overlapError(
  body: Shape,
  other: string,
  how: 'crossing' | 'inside',
  position: number[],
): InputError {
  return how === 'crossing'
    ? bodyError(body, `runs into ${other}`, 'Move them apart, or make them one body.', position)
    : bodyError(body, `lies inside ${other}`, 'Move it out, or remove it.', position);
}

export function requireGap(body: Shape, other: string, gap: number, position: number[], sizes: Sizes): void {
  if (gap >= NARROWEST_GAP * sizes.wall) return;
  const spacing = formatNumber((0.9 * gap * sizes.resolution) / NARROWEST_GAP);
  const error = bodyError(
    body,
    `is only ${formatNumber(gap)} from ${other}`,
    `Widen the gap, or resolve it with a wall spacing of at most ${spacing}.`,
    position,
  );
  error.place.parameter = 'wallSpacing';
  throw error;
}

/** Zero, and the translations to the neighbouring copies of a periodic domain. */
export function shiftsOf({ lower, upper, faces }: Domain): Triple[] {
  return periodicShifts([boxMapping(lower, upper, faces)]);
}

/** How a body's wall lies towards the boundaries of the domain. */
export interface BoundaryGaps {
  /** For each point of the wall, the distance to the nearest boundary. */
  distances: Float64Array;
  /** Background cells that fit into the gaps. */
  refinements: Refinement[];
}

/** Refuses a body that leaves the domain or all but touches its boundary. `wall` has an array for each axis. */
export function boundaryGaps(body: Shape, wall: Float64Array[], domain: Domain, sizes: Sizes): BoundaryGaps {
  const distances = new Float64Array(wall[0].length).fill(Infinity);
  const refinements: Refinement[] = [];
  domain.faces.forEach((role, face) => {
    const axis = face >> 1;
    const level = (face & 1 ? domain.upper : domain.lower)[axis];
    const gaps = wall[axis].map((x) => (face & 1 ? level - x : x - level));
    const nearest = indexOfLeast(gaps);
    const position = wall.map((values) => values[nearest]);
    if (role.kind === 'boundary' ? gaps[nearest] <= 0 : gaps.every((gap) => gap <= 0)) {
      throw bodyError(
        body,
        'reaches the edge of the domain or lies beyond it',
        'Move it inside, or enlarge the domain. A body that stands on a wall needs component grids of its own.',
        position,
      );
    }
    if (role.kind !== 'boundary') return;
    requireGap(body, `the boundary ${quote(role.name)}`, gaps[nearest], position, sizes);
    gaps.forEach((gap, i) => {
      distances[i] = Math.min(distances[i], gap);
      if (gap >= sizes.overlapCells * sizes.surface) return;
      const point = [0, 1, 2].map((a) => wall[a]?.[i] ?? 0);
      const bounds = boundsAround([point, point.with(axis, level)]);
      refinements.push({ bounds, spacing: gap / sizes.overlapCells });
    });
  });
  return { distances, refinements };
}
