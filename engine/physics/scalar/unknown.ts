import { constant, product } from '../../expression/algebra.ts';
import { gradientOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { MixedRule, ValueRule } from '../../field/boundary-rules.ts';
import type { BoundaryFormula } from '../../field/compatibility/face-data.ts';
import { alone, type Field, type FieldGroup } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { add, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { Clock, Quantity } from '../model.ts';
import { errorName, type ScalarBoundarySpec, type UnknownSpec } from './spec.ts';

export type GivenBoundary = Exclude<ScalarBoundarySpec, { kind: 'interface' }>;

/** What the boundary's condition measures of a formula: its value, or du/dn + valueWeight u. */
export function measureAt(boundary: GivenBoundary, formula: Expression, dimension: number): BoundaryFormula {
  if (boundary.kind === 'value') return { scalar: formula, vector: [] };
  return { scalar: product(constant(boundary.valueWeight), formula), vector: gradientOf(formula, dimension) };
}

/** One scalar field with its initial and boundary data: what linear models and typed equations share. */
export class ScalarUnknown {
  readonly node: string;
  readonly space: Space;
  readonly clock: Clock;
  readonly unknown: UnknownSpec;
  /** Steppers may exchange its array for another. */
  readonly field: Field;
  readonly unknowns: FieldGroup;
  readonly unknownsName: string;
  readonly state: Map<string, Field>;
  readonly quantities = new Map<string, Quantity>();
  readonly knowsPast: boolean;
  /** Multiplies the boundary data. */
  readonly amplitude = { value: 1 };

  constructor(node: string, unknown: UnknownSpec, space: Space, clock: Clock) {
    const field = space.field(1);
    this.node = node;
    this.space = space;
    this.clock = clock;
    this.unknown = unknown;
    this.field = field;
    this.unknowns = alone(field);
    this.unknownsName = unknown.name === 'temperature' ? unknown.name : `field ${unknown.name}`;
    this.state = new Map([[unknown.name, field]]);
    this.knowsPast = unknown.exact !== undefined;
  }

  /** A formula that is read at every step, at the clock's time. */
  formula(at: Point, expression: Expression): Real {
    return this.space.tables.value(at, expression, this.clock.time);
  }

  /** Lets outputs read the field, and its error where that is known. */
  offerQuantities(relative = false): void {
    const { field, unknown } = this;
    const formula = unknown.exact?.value;
    const exact = formula && ((at: Point): Real => this.formula(at, formula));
    this.quantities.set(unknown.name, { at: (at) => at.value(field), stored: field, exact, relative });
    if (exact) this.quantities.set(errorName(unknown), { at: (at) => subtract(at.value(field), exact(at)) });
  }

  compileInitial(): Sweep {
    const { space, unknown, field, clock } = this;
    const { exact, initial } = unknown;
    return space.sweep(space.used(), (at) =>
      at.store(field, exact ? this.formula(at, exact.value) : at.formula(initial.value, clock.time)),
    );
  }

  boundaryData(boundary: GivenBoundary): BoundaryFormula {
    const { exact } = this.unknown;
    return exact
      ? measureAt(boundary, exact.value, this.space.axes.length)
      : { scalar: boundary.value, vector: [] };
  }

  rule(boundary: GivenBoundary): ValueRule | MixedRule {
    const { scalar, vector } = this.boundaryData(boundary);
    const faces = this.space.facesNamed(boundary.boundaries);
    const { time } = this.clock;
    const data = (at: Point): Real[] => {
      const flux = vector.length > 0 ? dot(at.formulas(vector, time), outwardNormal(at)) : 0;
      return [multiply(at.uniform(this.amplitude), add(at.formula(scalar, time), flux))];
    };
    if (boundary.kind === 'value') return { kind: 'value', faces, value: data };
    return { kind: 'mixed', faces, valueWeight: boundary.valueWeight, slopeWeight: 1, data };
  }
}
