import { InputError } from '../diagnostic.ts';
import { constant, isZero, product, substitute, sum, variable, variablesOf } from './algebra.ts';
import { differentiate } from './differentiate.ts';
import { type Expression, SPACE_VARIABLES, TIME_VARIABLE } from './expression.ts';
import { type Jet, jetName, jetsOf } from './jets.ts';
import { requireModestSize } from './limits.ts';
import { CONSTANTS, parseExpression, type Vocabulary } from './parse.ts';
import { isFunctionName } from './syntax.ts';
import { type Span, spanOfName } from './tokens.ts';
import { quote, suggest } from './wording.ts';

const MOST_EQUATIONS = 12;

export interface TypedEquation {
  name: string;
  timeOrder: 1 | 2;
  rightSide: Expression;
}

export interface EquationScope {
  dimension: number;
  /** The graph's parameters. */
  names: string[];
  resolve(name: string): Expression;
}

/** One line: an equation, or with a time order of zero a name for part of later ones. */
interface Statement {
  name: string;
  timeOrder: number;
  left: Span;
  text: string;
  /** Where `text` starts. */
  offset: number;
}

const NAME = String.raw`([\p{L}][\p{L}\d_]*?)`;
const LEFT_SIDES: [RegExp, number][] = [
  [new RegExp(`^${NAME}_tt$`, 'u'), 2],
  [new RegExp(`^${NAME}_t$`, 'u'), 1],
  [new RegExp(String.raw`^[d∂](?:\^?2|²)${NAME}/[d∂]t(?:\^?2|²)$`, 'u'), 2],
  [new RegExp(`^[d∂]${NAME}/[d∂]t$`, 'u'), 1],
  [new RegExp(`^${NAME}$`, 'u'), 0],
];
const OPERATOR_NAMES = ['laplacian', ...SPACE_VARIABLES.map((axis) => `d${axis}`)];
const HOW_TO_WRITE = 'Write one equation a line, as in u_t = laplacian(u) or u_tt = laplacian(u).';

/** Reads a system of equations. Every fault carries the span where it stands. */
export function parseEquations(text: string, scope: EquationScope): TypedEquation[] {
  const statements = [...text.matchAll(/#.*|[^#;\r\n]+/g)]
    .filter(([line]) => !line.startsWith('#') && line.trim() !== '')
    .map((match) => readStatement(match[0], match.index));
  const equations = statements.filter(({ timeOrder }) => timeOrder > 0);
  if (equations.length === 0)
    throw new InputError('There is no equation with a time derivative.', HOW_TO_WRITE, {
      span: statements[0]?.left,
    });
  if (equations.length > MOST_EQUATIONS) {
    throw new InputError(`There are more than ${MOST_EQUATIONS} equations.`, 'Remove some.', {
      span: equations[MOST_EQUATIONS].left,
    });
  }
  checkNames(statements, scope);
  const reader = new SystemReader(equations, scope);
  for (const statement of statements.filter(({ timeOrder }) => timeOrder === 0)) reader.define(statement);
  return equations.map((statement) => ({
    name: statement.name,
    timeOrder: statement.timeOrder as 1 | 2,
    rightSide: reader.read(statement),
  }));
}

function readStatement(line: string, start: number): Statement {
  const equals = line.search(/(?<![<>])=/);
  const head = equals < 0 ? line : line.slice(0, equals);
  const left = {
    start: start + head.length - head.trimStart().length,
    end: start + Math.max(1, head.trimEnd().length),
  };
  if (equals < 0) throw new InputError('This line has no “=”.', HOW_TO_WRITE, { span: left });
  for (const [pattern, timeOrder] of LEFT_SIDES) {
    const name = pattern.exec(head.trim().replace(/\s*\/\s*/, '/'))?.[1];
    if (name !== undefined && !name.endsWith('_ttt'))
      return { name, timeOrder, left, text: line.slice(equals + 1), offset: start + equals + 1 };
  }
  throw new InputError(
    'The left side must be the first or second time derivative of one unknown.',
    HOW_TO_WRITE,
    { span: left },
  );
}

function checkNames(statements: Statement[], scope: EquationScope): void {
  const reserved = [...SPACE_VARIABLES, TIME_VARIABLE, ...CONSTANTS.keys(), ...OPERATOR_NAMES, 'π'];
  for (const [n, { name, left: span }] of statements.entries()) {
    const others = statements.filter((other, m) => m !== n && other.timeOrder > 0).map((other) => other.name);
    if (statements.slice(0, n).some((other) => other.name === name)) {
      throw new InputError(`An earlier line gives ${quote(name)} already.`, 'Remove one, or rename it.', {
        span,
      });
    }
    const isDerived =
      jetsOf(others, 3).get(name)?.derivative.length || others.some((other) => name === `${other}_error`);
    if (reserved.includes(name) || isFunctionName(name) || scope.names.includes(name) || isDerived) {
      throw new InputError(
        `${quote(name)} is the name of a coordinate, function, derivative or graph parameter.`,
        'Choose another.',
        { span },
      );
    }
  }
}

class SystemReader {
  readonly #scope: EquationScope;
  readonly #jets: Map<string, Jet>;
  readonly #firstOrder: string[];
  readonly #definitions = new Map<string, Expression>();
  readonly #axes: number[];

  constructor(equations: Statement[], scope: EquationScope) {
    this.#scope = scope;
    this.#jets = jetsOf(
      equations.map(({ name }) => name),
      scope.dimension,
    );
    this.#firstOrder = equations.filter(({ timeOrder }) => timeOrder === 1).map(({ name }) => name);
    this.#axes = [0, 1, 2].slice(0, scope.dimension);
  }

  define(statement: Statement): void {
    this.#definitions.set(statement.name, this.read(statement));
  }

  read({ text, offset }: Statement): Expression {
    const vocabulary: Vocabulary = {
      name: (name) => this.#meaningOf(name, text),
      operators: {
        laplacian: (operand) => this.#laplacian(operand),
        ...Object.fromEntries(
          this.#axes.map((a) => [
            `d${SPACE_VARIABLES[a]}`,
            (operand: Expression) => this.#derivative(operand, a),
          ]),
        ),
      },
    };
    try {
      const tree = substitute(parseExpression(text, vocabulary), {});
      requireModestSize(tree);
      return tree;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { start, end } = error.place.span ?? {
        start: text.length - text.trimStart().length,
        end: text.trimEnd().length,
      };
      throw new InputError(error.message, '', { span: { start: start + offset, end: end + offset } });
    }
  }

  #meaningOf(name: string, text: string): Expression {
    const jet = this.#jets.get(name);
    const coordinates = [...this.#axes.map((a) => SPACE_VARIABLES[a]), TIME_VARIABLE];
    if (jet?.derivative === 'rate' && this.#firstOrder.includes(jet.unknown)) {
      throw new InputError(`${quote(name)} is a left side.`, 'Write its right side out here.', {
        span: spanOfName(text, name),
      });
    }
    if (jet || coordinates.includes(name)) return variable(name);
    const meaning =
      this.#definitions.get(name) ??
      (this.#scope.names.includes(name) ? this.#scope.resolve(name) : undefined);
    if (meaning) return meaning;
    const known = [...this.#scope.names, ...this.#definitions.keys(), ...this.#jets.keys(), ...coordinates];
    const remedy = suggest(
      name,
      known,
      `Give it an equation, an earlier line such as ${name} = 1, or a graph parameter.`,
    );
    throw new InputError(`The name ${quote(name)} is not known.`, remedy, { span: spanOfName(text, name) });
  }

  /** By the chain rule. */
  #derivative(operand: Expression, axis: number): Expression {
    const throughUnknowns = variablesOf(operand).flatMap((name) => {
      const jet = this.#jets.get(name);
      const slope = differentiate(operand, name);
      if (!jet || isZero(slope)) return [];
      if (!Array.isArray(jet.derivative) || jet.derivative.length === 2) {
        throw new InputError(
          'This needs a third derivative, or a derivative of a rate.',
          'Only first and second derivatives in space can be taken. Bring in another unknown.',
        );
      }
      return product(slope, variable(jetName({ ...jet, derivative: [...jet.derivative, axis] })));
    });
    return sum(differentiate(operand, SPACE_VARIABLES[axis]), ...throughUnknowns);
  }

  /** Each unknown's own second derivatives are gathered into its Laplacian, which is cheaper and can be implicit. */
  #laplacian(operand: Expression): Expression {
    const whole = sum(...this.#axes.map((a) => this.#derivative(this.#derivative(operand, a), a)));
    const replacements = variablesOf(operand).flatMap((unknown) =>
      this.#axes.map((a) => [
        jetName({ unknown, derivative: [a, a] }),
        a === 0 ? variable(jetName({ unknown, derivative: 'laplacian' })) : constant(0),
      ]),
    );
    return substitute(whole, Object.fromEntries(replacements));
  }
}
