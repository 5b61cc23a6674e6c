import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { FaceRole } from '../../engine/geometry/mapping-spec.ts';
import type { Declared } from '../parameters.ts';

export function face(label: string, initial: string, where: string, mayBePeriodic = false): Declared<'face'> {
  const periodic = mayBePeriodic ? ', or “periodic” to join it to the opposite face' : '';
  const help = `${where} Give a boundary's name, or “overlap” where other grids carry on${periodic}.`;
  return { kind: 'face', label, help, default: initial };
}

function roleOf(name: string): FaceRole {
  return name === 'overlap' || name === 'periodic' ? { kind: name } : { kind: 'boundary', name };
}

/** For the parameter `boundary` of a curve or a body. */
export function requireWallName(boundary: string): void {
  if (roleOf(boundary).kind === 'boundary') return;
  throw new InputError(`${quote(boundary)} cannot name a wall.`, 'Choose another name.', {
    parameter: 'boundary',
  });
}

/** The roles of two opposite faces, from the parameters named `low` and `high`. */
export function facePair<Name extends string>(
  values: Record<Name, string>,
  low: Name,
  high: Name,
): FaceRole[] {
  const roles = [roleOf(values[low]), roleOf(values[high])];
  const [lowIsPeriodic, highIsPeriodic] = roles.map((role) => role.kind === 'periodic');
  if (lowIsPeriodic === highIsPeriodic) return roles;
  const [parameter, opposite] = lowIsPeriodic ? [low, high] : [high, low];
  throw new InputError(
    `This face is periodic, but the ${opposite} face opposite is not.`,
    'Make both periodic, or neither.',
    { parameter },
  );
}

/** Like `facePair`, for faces that no shift carries onto each other. */
export function unlikeFacePair<Name extends string>(
  values: Record<Name, string>,
  low: Name,
  high: Name,
): FaceRole[] {
  const parameter = [low, high].find((name) => values[name] === 'periodic');
  if (parameter === undefined) return facePair(values, low, high);
  throw new InputError('This face cannot be periodic.', "Give a boundary's name, or “overlap”.", {
    parameter,
  });
}
