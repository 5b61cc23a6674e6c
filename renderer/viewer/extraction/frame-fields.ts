import { variablesOf } from '../../../engine/expression/algebra.ts';
import { FUNCTIONS, OPERATORS } from '../../../engine/expression/evaluate.ts';
import { type Expression, SPACE_VARIABLES, TIME_VARIABLE } from '../../../engine/expression/expression.ts';
import { areOfSolid } from '../../../engine/plan/events.ts';
import { derivativeIn, faultIn, readQuantity, type Vocabulary } from '../quantities.ts';
import { gradientOf } from './derivatives.ts';
import { memoised } from './memory.ts';
import type { Field, Survey } from './survey.ts';

/** One value for all vertices, or one for each. */
type Values = number | Float32Array | Float64Array;

function combine(operands: Values[], operation: (...values: number[]) => number): Values {
  const lists = operands.filter((operand) => typeof operand !== 'number');
  if (lists.length === 0) return operation(...(operands as number[]));
  const { length } = lists[0];
  const [a, b = a, c = a] = operands.map((operand) =>
    typeof operand === 'number' ? new Float64Array(length).fill(operand) : operand,
  );
  const result = new Float64Array(length);
  if (operands.length === 3) for (let n = 0; n < length; n++) result[n] = operation(a[n], b[n], c[n]);
  else for (let n = 0; n < length; n++) result[n] = operation(a[n], b[n]);
  return result;
}

/** Walks the tree once, for all vertices at a time. */
function evaluateAll(expression: Expression, lookUp: (name: string) => Values): Values {
  const of = (operand: Expression): Values => evaluateAll(operand, lookUp);
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'variable':
      return lookUp(expression.name);
    case 'negate':
      return combine([of(expression.operand)], (value) => -value);
    case 'binary':
      return combine([of(expression.left), of(expression.right)], OPERATORS[expression.operator]);
    case 'call':
      return combine(expression.operands.map(of), FUNCTIONS[expression.name]);
  }
}

export interface FrameSource extends Vocabulary {
  survey: Survey;
  time: number;
  load(field: string): Promise<Float32Array>;
}

/** The fields of one domain in one frame, and all that can be worked out from them. */
export class FrameFields {
  readonly survey: Survey;
  readonly isSolid: boolean;
  /** The derivatives along x, y and z. */
  readonly gradient = memoised((field: Field): Field[] => {
    const byPatch = field.map((values, n) => gradientOf(this.survey.patches[n], values));
    return [0, 1, 2].map((axis) => byPatch.map((parts) => parts[axis]));
  });
  readonly #source: FrameSource;
  readonly #known = new Map<string, Field>();

  constructor(source: FrameSource) {
    this.survey = source.survey;
    this.isSolid = areOfSolid(source.fields);
    this.#source = source;
  }

  /** Undefined if the quantity needs a field that this domain lacks. */
  async read(quantity: string): Promise<Field | undefined> {
    if (faultIn(quantity, this.#source) !== undefined) return undefined;
    if (this.#source.fields.includes(quantity)) return this.#stored(quantity);
    const field = this.#known.get(quantity) ?? (await this.#evaluate(readQuantity(quantity, this.#source)));
    this.#known.set(quantity, field);
    return field;
  }

  /** A component that is left empty, or is lacking, is zero. Undefined if all are. */
  async readVector(quantities: string[]): Promise<Field[] | undefined> {
    const parts = await Promise.all(
      [0, 1, 2].map((axis) => (quantities[axis] ? this.read(quantities[axis]) : undefined)),
    );
    if (parts.every((part) => part === undefined)) return undefined;
    return parts.map((part) => part ?? this.survey.patches.map(({ mask }) => new Float32Array(mask.length)));
  }

  async #stored(name: string): Promise<Field> {
    const field = this.#known.get(name) ?? this.survey.fieldOf(await this.#source.load(name));
    this.#known.set(name, field);
    return field;
  }

  async #evaluate(expression: Expression): Promise<Field> {
    const { fields, constants, time } = this.#source;
    const inputs = new Map<string, Field>();
    for (const name of variablesOf(expression)) {
      const derivative = derivativeIn(name, fields);
      if (derivative === undefined) continue;
      const stored = await this.#stored(derivative.field);
      inputs.set(
        name,
        derivative.axes.reduce((field, axis) => this.gradient(field)[axis], stored),
      );
    }
    return this.survey.patches.map(({ vertices, mask: { length } }, patch) => {
      const values = evaluateAll(expression, (name) => {
        const axis = (SPACE_VARIABLES as readonly string[]).indexOf(name);
        if (!inputs.has(name) && axis >= 0)
          return new Float32Array(length).map((_, n) => vertices[3 * n + axis]);
        return inputs.get(name)?.[patch] ?? (name === TIME_VARIABLE ? time : constants[name]);
      });
      return typeof values === 'number' ? new Float32Array(length).fill(values) : new Float32Array(values);
    });
  }
}

export function magnitudeOf([x, y, z]: Field[]): Field {
  return x.map((values, patch) =>
    values.map((value, n) => Math.sqrt(value ** 2 + y[patch][n] ** 2 + z[patch][n] ** 2)),
  );
}
