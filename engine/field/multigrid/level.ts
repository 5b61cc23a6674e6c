import { sequence } from '../../arrays.ts';
import { abs, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import { type BoundaryRules, freePart } from '../boundary-rules.ts';
import type { Field } from '../field.ts';
import type { ScalarOperator } from '../operators.ts';
import type { Space, Sweep } from '../space.ts';
import { inSequence } from '../sweep.ts';
import { Smoother, SWEEPS } from './smoother.ts';

/** Holders for the components of a vector that lie end to end. Kernels follow when they are pointed elsewhere. */
export class Operand {
  readonly fields: Field[];
  readonly #views = new Map<Float64Array, Float64Array[]>();
  readonly #size: number;
  block: Float64Array;

  constructor(space: Space, components: number, block: Float64Array) {
    this.#size = space.grid.size;
    this.fields = sequence(components).map(() => ({ data: block }));
    this.block = block;
    this.pointAt(block);
  }

  pointAt(block: Float64Array): void {
    let views = this.#views.get(block);
    if (!views) {
      views = this.fields.map((_, n) => block.subarray(n * this.#size, (n + 1) * this.#size));
      this.#views.set(block, views);
    }
    this.block = block;
    for (let n = 0; n < views.length; n++) this.fields[n].data = views[n];
  }
}

export interface LevelProblem {
  space: Space;
  /** Only the kinds of condition count. Their data are read from the right side, as a matrix would. */
  rules: BoundaryRules;
  operator: ScalarOperator;
  x: Operand;
  b: Operand;
  /** Whether one more unknown, a constant added to every equation, follows the points. */
  singular: boolean;
}

/** An elliptic problem on one grid, applied and smoothed without a matrix. */
export class Level {
  readonly space: Space;
  readonly rules: BoundaryRules;
  readonly x: Operand;
  readonly b: Operand;
  readonly residual: Operand;
  readonly smoother: Smoother;
  /** Sets the boundary values, interpolation points and ghosts of x. */
  readonly complete: Sweep;
  /** For a complete x. */
  readonly formResidual: Sweep;
  /** The sums of squares of the residual, of b and of the diagonal terms. */
  readonly measure: () => Float64Array;

  constructor({ space, rules: kinds, operator, x, b, singular }: LevelProblem) {
    const components = x.fields.length;
    const rules = kinds.reading(space, b.fields);
    const residual = new Operand(space, components, space.scratch(components));
    this.space = space;
    this.rules = rules;
    [this.x, this.b, this.residual] = [x, b, residual];
    this.smoother = new Smoother(space, rules, operator, x.fields, residual.fields);
    this.complete = rules.compileCompletion(x.fields);
    const shift = { value: 0 };
    this.formResidual = inSequence([
      () => {
        shift.value = singular ? x.block[space.grid.size] : 0;
      },
      space.sweep(rules.region, (at) => {
        const wanted = (n: number): Real => subtract(at.value(b.fields[n]), singular ? at.uniform(shift) : 0);
        at.storeAll(
          residual.fields,
          x.fields.map((field, n) => subtract(wanted(n), operator(at, at.samples(field)))),
        );
      }),
      compileTangentialPart(space, rules, residual.fields),
    ]);
    this.measure = space.reduce(rules.region, ['add', 'add', 'add'], (at) => {
      const terms = at
        .values(x.fields)
        .map((value) => abs(multiply(value, at.value(this.smoother.diagonal))));
      return [at.values(residual.fields), at.values(b.fields), terms].map((values) => dot(values, values));
    });
  }

  /** Starts from a residual that is up to date, and leaves it so. */
  smooth(): void {
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      this.smoother.correct(sweep);
      this.complete();
      this.formResidual();
    }
  }
}

/** At a slip wall the normal component has no equation. */
export function compileTangentialPart(space: Space, rules: BoundaryRules, fields: Field[]): Sweep {
  return space.sweep(rules.slipRegion, (at) =>
    at.storeAll(fields, freePart(at, rules.slip, at.values(fields))),
  );
}
