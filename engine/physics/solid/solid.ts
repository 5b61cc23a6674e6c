import type { Field, FieldGroup } from '../../field/field.ts';
import type { Space } from '../../field/space.ts';
import type { Clock, Quantity } from '../model.ts';
import type { OneStepModel, OneStepScheme } from '../one-step.ts';
import { FirstOrderSystem } from './elastic/first-order.ts';
import { SecondOrderSystem } from './elastic/second-order.ts';
import { hyperelasticResponse } from './hyperelastic/response.ts';
import { solidQuantities } from './quantities.ts';
import { ModifiedEquationSystem } from './rubber/modified-equation.ts';
import { PredictorCorrectorSystem } from './rubber/predictor-corrector.ts';
import type { SolidSystem } from './scheme.ts';
import { SolidSetting } from './setting.ts';
import type { SolidSpec } from './spec.ts';

/** An elastic solid, compressible or not, on a grid that keeps its undeformed shape. */
export class Solid implements OneStepModel {
  readonly node: string;
  readonly space: Space;
  readonly setting: SolidSetting;
  readonly system: SolidSystem;
  readonly unknowns: FieldGroup;
  readonly unknownsName: string;
  readonly state: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;
  readonly knowsPast: boolean;
  #scheme: OneStepScheme | undefined;

  constructor(spec: SolidSpec, space: Space, clock: Clock) {
    this.node = spec.node;
    this.space = space;
    this.setting = new SolidSetting(spec, space, clock);
    this.system = createSystem(spec, this.setting);
    this.unknowns = this.system.unknowns;
    this.unknownsName = this.system.stored?.stress ? 'motion or stress' : 'displacement';
    this.state = this.system.state;
    this.quantities = solidQuantities(this.setting, this.system);
    this.knowsPast = spec.exact !== undefined;
  }

  scheme(): OneStepScheme {
    this.#scheme ??= this.system.trace();
    return this.#scheme;
  }
}

function createSystem(spec: SolidSpec, setting: SolidSetting): SolidSystem {
  if (spec.kind === 'rubber') {
    return spec.scheme === 'modified-equation'
      ? new ModifiedEquationSystem(spec, setting)
      : new PredictorCorrectorSystem(spec, setting);
  }
  const { scheme } = spec;
  if (scheme.system === 'second-order') return new SecondOrderSystem(scheme, setting);
  return scheme.system === 'first-order'
    ? new FirstOrderSystem(setting)
    : new FirstOrderSystem(setting, hyperelasticResponse(scheme, setting));
}
