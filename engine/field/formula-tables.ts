import { operandsOf, variablesOf } from '../expression/algebra.ts';
import { type Expression, SPACE_VARIABLES } from '../expression/expression.ts';
import { LIBRARY_FUNCTIONS } from '../kernel/program.ts';
import type { Real } from '../kernel/real.ts';
import type { Cell } from '../kernel/tracer.ts';
import type { Field } from './field.ts';
import type { Point } from './point.ts';
import type { Space } from './space.ts';

/** Past this many numbers in all, further parts are worked out each time. */
const MOST_ENTRIES = 2 ** 25;
const NO_TIME = { value: 0 };

interface Shape {
  /** Equal for equal trees. */
  id: number;
  callsLibrary: boolean;
}

/** Keeps the costly parts of formulas that do not change in time, such as the exponential of a source. */
export class FormulaTables {
  readonly #space: Space;
  readonly #shapes = new WeakMap<Expression, Shape>();
  readonly #ids = new Map<string, number>();
  readonly #tables = new Map<number, Field>();

  constructor(space: Space) {
    this.#space = space;
  }

  /** For a formula that is read at many steps, all over the grid. */
  value(
    at: Point,
    expression: Expression,
    time: Readonly<Cell> = NO_TIME,
    variable?: (name: string) => Real | undefined,
  ): Real {
    if (expression.kind === 'number') return expression.value === 1 ? 1 : at.uniform(expression.value);
    return at.formula(expression, time, (part) => {
      if (part.kind === 'variable') return variable?.(part.name);
      const table = this.#tableOf(part);
      return table && at.value(table);
    });
  }

  #tableOf(part: Expression): Field | undefined {
    const { id, callsLibrary } = this.#shapeOf(part);
    const isSpatial = variablesOf(part).every((name) =>
      (SPACE_VARIABLES as readonly string[]).includes(name),
    );
    const space = this.#space;
    if (!callsLibrary || !isSpatial || space.moves) return undefined;
    if (!this.#tables.has(id) && (this.#tables.size + 1) * space.grid.size <= MOST_ENTRIES) {
      const table = space.field();
      const fill = space.sweep(space.everywhere(), (at) => at.store(table, at.formula(part, NO_TIME)));
      fill();
      space.onChange(fill);
      this.#tables.set(id, table);
    }
    return this.#tables.get(id);
  }

  #shapeOf(part: Expression): Shape {
    const known = this.#shapes.get(part);
    if (known) return known;
    const operands = operandsOf(part).map((operand) => this.#shapeOf(operand));
    const head =
      'name' in part ? part.name : 'value' in part ? part.value : 'operator' in part ? part.operator : '';
    const key = `${part.kind} ${head} ${operands.map(({ id }) => id)}`;
    const id = this.#ids.get(key) ?? this.#ids.size;
    const isCostly = part.kind === 'call' && (LIBRARY_FUNCTIONS as readonly string[]).includes(part.name);
    const shape = { id, callsLibrary: isCostly || operands.some((operand) => operand.callsLibrary) };
    this.#ids.set(key, id);
    this.#shapes.set(part, shape);
    return shape;
  }
}
