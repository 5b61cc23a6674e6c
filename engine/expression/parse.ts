import jsep from 'jsep';
import { InputError } from '../diagnostic.ts';
import { constant, negate, substitute, sum, variable } from './algebra.ts';
import type { BinaryOperator, Expression, FunctionName } from './expression.ts';
import { EXPRESSION_LIMITS, requireModestSize } from './limits.ts';
import { ARITIES, checkSyntax, isVariadic } from './syntax.ts';
import { tokenize } from './tokens.ts';

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

// jsep binds a sign tighter than any binary operator. So that -x^2 is -(x^2), a power is read as a suffix
// of its base. Numbers get the hook for suffixes only if another hook has read them.
jsep.hooks.add('gobble-token', function readNumber(this: jsep.HookScope, found): void {
  if (/[\d.]/.test(this.char)) found.node = this.gobbleNumericLiteral();
});
jsep.hooks.add('after-token', function readPower(this: jsep.HookScope, found): void {
  this.gobbleSpaces();
  if (this.char !== '^') return;
  this.index++;
  found.node = { type: 'BinaryExpression', operator: '^', left: found.node, right: this.gobbleToken() };
});

/** Put before each name, since jsep reserves some words of JavaScript. */
const NAME_MARK = '$';

function nameOf(node: jsep.Expression): string {
  return (node as jsep.Identifier).name.slice(NAME_MARK.length);
}

/** Words beyond those of an ordinary formula. */
export interface Vocabulary {
  /** What a name stands for. */
  name(name: string): Expression;
  /** Functions of one argument that are worked out as they are read. */
  operators: Readonly<Record<string, (operand: Expression) => Expression>>;
}

const PLAIN: Vocabulary = { name: variable, operators: {} };

function writeOutSum([counter, ...rest]: jsep.Expression[], vocabulary: Vocabulary): Expression {
  const [first, last] = rest.slice(0, 2).map((bound) => substitute(convert(bound, vocabulary), {}));
  if (
    counter.type !== 'Identifier' ||
    CONSTANTS.has(nameOf(counter)) ||
    first.kind !== 'number' ||
    last.kind !== 'number' ||
    !Number.isFinite(last.value - first.value)
  ) {
    throw new InputError(
      'A sum needs a counter and two plain numbers.',
      'Write it as in sum(n, 1, 10, sin(n*x)/n).',
    );
  }
  const count = Math.max(0, Math.floor(last.value - first.value) + 1);
  if (count > EXPRESSION_LIMITS.terms) {
    throw new InputError(
      `The sum has ${count} terms, and the limit is ${EXPRESSION_LIMITS.terms}.`,
      'Take fewer.',
    );
  }
  // No text can spell this, so the counter takes no x or u from a name or an operator within the term.
  const name = `#${nameOf(counter)}`;
  const term = convert(rest[2], {
    ...vocabulary,
    name: (other) => (other === nameOf(counter) ? variable(name) : vocabulary.name(other)),
  });
  requireModestSize(term);
  const total = sum(
    ...Array.from({ length: count }, (_, n) => substitute(term, { [name]: constant(first.value + n) })),
  );
  requireModestSize(total);
  return total;
}

/** The casts are safe once `checkSyntax` has passed. */
function convert(parsed: jsep.Expression, vocabulary: Vocabulary): Expression {
  const node = parsed as jsep.CoreExpression;
  const inner = (part: jsep.Expression): Expression => convert(part, vocabulary);
  switch (node.type) {
    case 'Literal':
      return constant(Number(node.value));
    case 'Identifier': {
      const value = CONSTANTS.get(nameOf(node));
      return value === undefined ? vocabulary.name(nameOf(node)) : constant(value);
    }
    case 'UnaryExpression':
      return node.operator === '-' ? negate(inner(node.argument)) : inner(node.argument);
    case 'BinaryExpression': {
      const operator = node.operator as BinaryOperator;
      return { kind: 'binary', operator, left: inner(node.left), right: inner(node.right) };
    }
    case 'CallExpression': {
      const name = nameOf(node.callee);
      if (name === 'sum') return writeOutSum(node.arguments, vocabulary);
      const operands = node.arguments.map(inner);
      if (isVariadic(name)) return operands.reduce((a, b) => ({ kind: 'call', name, operands: [a, b] }));
      if (!Object.hasOwn(vocabulary.operators, name))
        return { kind: 'call', name: name as FunctionName, operands };
      requireModestSize(operands[0]);
      return vocabulary.operators[name](operands[0]);
    }
    default:
      throw new Error(`The syntax check let a ${node.type} through.`);
  }
}

/** Reads a formula. `pi` and `e` become numbers, and any other name a variable. Faults carry a span. */
export function parseExpression(text: string, vocabulary = PLAIN): Expression {
  if (text.length > EXPRESSION_LIMITS.characters) {
    throw new InputError(
      `The expression has ${text.length} characters, and the limit is ${EXPRESSION_LIMITS.characters}.`,
      'Shorten it, or move parts of it into graph parameters.',
      { span: { start: EXPRESSION_LIMITS.characters, end: text.length } },
    );
  }
  const tokens = tokenize(text);
  checkSyntax(tokens, {
    ...ARITIES,
    ...Object.fromEntries(Object.keys(vocabulary.operators).map((name) => [name, 1])),
  });
  const plain = tokens.map((token) => (token.kind === 'name' ? NAME_MARK + token.text : token.text));
  const expression = convert(jsep(plain.join(' ')), vocabulary);
  requireModestSize(expression);
  return expression;
}
