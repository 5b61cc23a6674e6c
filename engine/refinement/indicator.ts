import type { Field } from '../field/field.ts';
import type { Sweep } from '../field/space.ts';
import { inSequence } from '../field/sweep.ts';
import { add } from '../kernel/real.ts';
import type { Model } from '../physics/model.ts';
import { isOneStep } from '../physics/one-step.ts';
import type { Indicator } from './estimator.ts';

/** The named fields as they are, or else the unknowns at the scales that their schemes give. */
export function indicatorOf(models: Model[], names: string[]): Indicator {
  const schemes = models.map((model) => (isOneStep(model) ? model.scheme() : undefined));
  const extra: Indicator['extra'] = (at) => add(...schemes.map((scheme) => scheme?.extraError?.(at) ?? 0));
  if (names.length === 0) {
    return {
      fields: models.flatMap(({ unknowns }) => unknowns.components),
      scales: (at) =>
        models.flatMap(({ unknowns }, n) => schemes[n]?.scales?.(at) ?? unknowns.components.map(() => 1)),
      extra,
      prepare: () => {},
    };
  }
  const named = models.flatMap((model) => names.flatMap((name) => completed(model, name) ?? []));
  return {
    fields: named.map(({ field }) => field),
    scales: () => named.map(() => 1),
    extra,
    prepare: inSequence(named.map(({ prepare }) => prepare)),
  };
}

function completed(
  { space, quantities, unknowns }: Model,
  name: string,
): { field: Field; prepare: Sweep } | undefined {
  const quantity = quantities.get(name);
  if (!quantity) return undefined;
  if (quantity.stored && unknowns.components.includes(quantity.stored))
    return { field: quantity.stored, prepare: () => {} };
  const field = space.field();
  const compute = space.sweep(space.interior(), (at) => at.store(field, quantity.at(at)));
  const prepare = (): void => {
    compute();
    space.interpolate(field);
    space.extrapolateFaces(field);
  };
  return { field, prepare };
}
