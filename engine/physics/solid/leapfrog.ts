import type { Field, FieldGroup, Samples } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, multiply, type Real, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import { compileFinishing, compileSpreading } from './boundaries.ts';
import { exchangeGroups, named } from './scheme.ts';
import type { SolidSetting } from './setting.ts';
import type { Vector } from './tensors.ts';

/**
 * Two levels of a displacement, for the centred scheme u+ - 2 u + u- = dt^2 a with steps that may differ. Their
 * difference over `span` is the velocity of `lag` ago. At the start that is no time, which makes the first step
 * Taylor's.
 */
export class Leapfrog {
  readonly present: FieldGroup;
  readonly previous: FieldGroup;
  /** Where a step is formed. After `turn` it holds the level before `previous`. */
  readonly next: FieldGroup;
  readonly state: Map<string, Field>;
  readonly memory = { span: 1, lag: 0, steps: 0 };
  readonly #setting: SolidSetting;
  readonly #span = cellOf(this.memory, 'span');
  readonly #lag = cellOf(this.memory, 'lag');

  constructor(setting: SolidSetting) {
    const { space } = setting;
    this.#setting = setting;
    [this.present, this.previous, this.next] = [0, 1, 2].map(() => space.fields(space.axes.length));
    this.state = new Map([
      ...named('displacement', this.present.components),
      ...named('previous displacement', this.previous.components),
    ]);
  }

  span(at: Point): Real {
    return at.uniform(this.#span);
  }

  /** The present level less the previous one, for each component. */
  changes(at: Point): Samples[] {
    const previous = this.previous.components;
    return this.present.components.map(
      (field, a) => (offset) => subtract(at.value(field, offset), at.value(previous[a], offset)),
    );
  }

  velocity(at: Point, acceleration: Vector): Vector {
    return sumOf(
      scaled(divide(1, this.span(at)), this.#change(at)),
      scaled(at.uniform(this.#lag), acceleration),
    );
  }

  storeNext(at: Point, acceleration: Vector): void {
    const step = at.uniform(this.#setting.clock.step);
    const weight = multiply(step, add(at.uniform(this.#lag), multiply(0.5, step)));
    const coasting = scaled(divide(step, this.span(at)), this.#change(at));
    at.storeAll(
      this.next.components,
      sumOf(at.values(this.present.components), coasting, scaled(weight, acceleration)),
    );
  }

  /** Makes the next level the present one. */
  turn(): void {
    exchangeGroups(this.previous, this.next);
    exchangeGroups(this.present, this.previous);
    this.memory.span = this.#setting.clock.step.value;
    this.memory.lag = this.memory.span / 2;
    this.memory.steps++;
  }

  /** Sets both levels from the initial formulas. `complete` applies the boundary conditions to the present one. */
  compileStart(complete: Sweep): (span: number) => void {
    const { space, formulas, time } = this.#setting;
    const [present, previous] = [this.present.components, this.previous.components];
    const fill = inSequence([
      space.sweep(space.used(), (at) => {
        const { displacement, velocity } = formulas.initial;
        at.storeAll([...present, ...previous], at.formulas([...displacement, ...velocity], time));
      }),
      complete,
      compileSpreading(space, previous),
      compileFinishing(space, previous),
      space.sweep(space.everywhere(), (at) =>
        at.storeAll(previous, differenceOf(at.values(present), scaled(this.span(at), at.values(previous)))),
      ),
    ]);
    return (span) => {
      Object.assign(this.memory, { span, lag: 0 });
      fill();
    };
  }

  #change(at: Point): Vector {
    return differenceOf(at.values(this.present.components), at.values(this.previous.components));
  }
}

function cellOf<Key extends string>(record: Record<Key, number>, key: Key): { readonly value: number } {
  return {
    get value() {
      return record[key];
    },
  };
}
