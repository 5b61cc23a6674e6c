import { InputError } from '../../engine/diagnostic.ts';
import type { ModelSpec, SystemSpec } from '../../engine/plan/plan.ts';
import { describeModel } from '../physics/model.ts';

/** The model on a port, which must fit and must not be coupled yet. */
export function soleModel<Spec extends ModelSpec>(
  { models: [model], couplers }: SystemSpec,
  fits: (model: ModelSpec) => model is Spec,
  port: string,
  remedy: string,
): Spec {
  const coupler = couplers.at(-1);
  if (!coupler && fits(model)) return model;
  throw new InputError(
    coupler ? 'The models on this wire are coupled already.' : `This wire brings ${describeModel(model)}.`,
    remedy,
    { port, source: (coupler ?? model).node },
  );
}
