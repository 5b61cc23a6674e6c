import { InputError } from '../../engine/diagnostic.ts';
import { isSolid } from '../../engine/physics/solid/spec.ts';
import type { ModelSpec } from '../../engine/plan/plan.ts';
import type { Declared } from '../parameters.ts';
import { type Series, SOLUTION, type Solution } from '../ports.ts';

export const SOLUTION_INPUT = {
  solution: { type: SOLUTION, label: 'Solution', help: 'From the time stepper.' },
};

export function field(initial: string): Declared<'field'> {
  return {
    kind: 'field',
    label: 'Field',
    help: 'Any field of the solution, such as u, p or temperature.',
    default: initial,
  };
}

/** The values of a node's output ports, each of which is named after a channel. */
export function channels<Channel extends string>(
  node: string,
  { stepper: { endTime } }: Solution,
  ...names: Channel[]
): Record<Channel, Series> {
  const entries = names.map((channel) => [channel, { reference: { node, channel }, endTime }]);
  return Object.fromEntries(entries);
}

/** The models of a solution that an output can read. Throws if there are none. */
export function requireModels(
  { system, stepper }: Solution,
  fits: (model: ModelSpec) => boolean,
  cause: string,
  remedy: string,
): ModelSpec[] {
  const models = system.models.filter(fits);
  if (models.length > 0) return models;
  throw new InputError(cause, remedy, { port: 'solution', source: stepper.node });
}

export function requireSolids(solution: Solution): ModelSpec[] {
  return requireModels(
    solution,
    isSolid,
    'The solution has no solid.',
    'Step an elastic model, or remove this node.',
  );
}
