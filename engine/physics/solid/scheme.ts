import type { Field, FieldGroup } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import { abs, add, type Real } from '../../kernel/real.ts';
import { LARGEST_BELIEVABLE } from '../divergence.ts';
import type { OneStepScheme } from '../one-step.ts';
import type { Tensor, Vector } from './tensors.ts';

const STEPS_BETWEEN_CHECKS = 8;

/** The unknowns of one of the schemes, before its kernels are traced. */
export interface SolidSystem {
  readonly displacement: FieldGroup;
  /** Those whose differences call for refinement. */
  readonly unknowns: FieldGroup;
  readonly state: Map<string, Field>;
  /** Where these are unknowns. The stress is packed. */
  readonly stored?: { velocity?: Field[]; stress?: Field[]; pressure?: Field };
  velocity(at: Point): Vector;
  stress(at: Point): Tensor;
  trace(): OneStepScheme;
}

export function named(stem: string, fields: Field[]): [string, Field][] {
  return fields.map((field, n) => [`${stem} ${n}`, field]);
}

export function exchangeGroups(one: FieldGroup, other: FieldGroup): void {
  const { block } = one;
  one.block = other.block;
  other.block = block;
  for (let n = 0; n < one.components.length; n++) {
    const { data } = one.components[n];
    one.components[n].data = other.components[n].data;
    other.components[n].data = data;
  }
}

/**
 * The stable step of a linear scheme, from the most steps that any point needs in unit time. Points on the
 * given faces are asked again as such. It is not a number once the fields have run away.
 */
export function compileStableStep(
  space: Space,
  fields: Field[],
  pace: (at: Point) => Real,
  faces: Face[] = [],
): () => number {
  const survey = space.reduce([...space.interior(), ...space.onFacesOnce(faces)], ['max'], (at) => [
    pace(at),
  ]);
  const size = space.reduce(space.interior(), ['max'], (at) => [add(...at.values(fields).map(abs))]);
  let [step, calls, version] = [0, 0, -1];
  return () => {
    if (version !== space.version) step = 1 / survey()[0];
    version = space.version;
    return calls++ % STEPS_BETWEEN_CHECKS === 0 && !(size()[0] < LARGEST_BELIEVABLE) ? Number.NaN : step;
  };
}
