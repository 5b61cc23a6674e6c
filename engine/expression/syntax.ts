// Finds the slips that people make and points at them. The parser keeps no positions, and forgives too much.
import { InputError } from '../diagnostic.ts';
import { FUNCTION_ARITY } from './expression.ts';
import { EXPRESSION_LIMITS } from './limits.ts';
import type { Span, Token } from './tokens.ts';
import { countOf, quote, suggest } from './wording.ts';

const OTHER_NAMES = new Map([
  ['ln', 'Write log, which is the natural logarithm.'],
  ['log10', 'Write log(a)/log(10).'],
  ['div', 'Write it out, as in dx(a) + dy(b).'],
  ['grad', 'Write its components, dx(u) and dy(u).'],
  ['pow', 'Write a power as a^b.'],
]);

/** The whole expression, or what stands in one pair of brackets. */
interface Group {
  opening?: Token;
  callee?: Token;
  commas: number;
  hasComparison: boolean;
}

/** How many arguments each name takes that may be called. */
export type Arities = Readonly<Record<string, number>>;

/** `sum(n, first, last, term)` is written out as it is read. */
export const ARITIES: Arities = { ...FUNCTION_ARITY, sum: 4 };

/** Whether it takes any number of further arguments. */
export function isVariadic(name: string): name is 'min' | 'max' {
  return name === 'min' || name === 'max';
}

export function isFunctionName(name: string): boolean {
  return Object.hasOwn(ARITIES, name);
}

function fault(cause: string, remedy: string, first: Span, last: Span = first): InputError {
  return new InputError(cause, remedy, { span: { start: first.start, end: last.end } });
}

function endsValue(token: Token): boolean {
  return token.kind !== 'symbol' || token.text === ')';
}

function checkNeighbours(previous: Token | undefined, token: Token): void {
  const startsValue = token.kind !== 'symbol' || token.text === '(';
  if (previous === undefined || !endsValue(previous)) {
    if (startsValue || token.text === '-' || token.text === '+') return;
    throw fault(`A value is missing before ${quote(token.text)}.`, 'Put a number or a name there.', token);
  }
  if (!startsValue || (previous.kind === 'name' && token.text === '(')) return;
  const remedy =
    previous.kind === 'number' && token.kind === 'number'
      ? 'Write a number without spaces, and with one decimal point at most.'
      : `To multiply, write ${previous.text}*${token.text}.`;
  const cause = `An operator is missing between ${quote(previous.text)} and ${quote(token.text)}.`;
  throw fault(cause, remedy, previous, token);
}

function checkName(token: Token, isCalled: boolean, arities: Arities): void {
  const { text } = token;
  if (Object.hasOwn(arities, text) === isCalled) return;
  if (!isCalled) {
    throw fault(`${quote(text)} is a function.`, `Give its argument in brackets, as in ${text}(x).`, token);
  }
  const names = Object.keys(arities);
  const otherwise = `To multiply, write ${text}*(…). The functions are ${names.join(', ')}.`;
  const remedy = OTHER_NAMES.get(text) ?? suggest(text, names, otherwise);
  throw fault(`There is no function ${quote(text)}.`, remedy, token);
}

function checkArity({ callee, commas }: Group, closing: Token, arities: Arities): void {
  if (callee === undefined) return;
  const arity = arities[callee.text];
  if (commas + 1 === arity || (commas >= arity && isVariadic(callee.text))) return;
  throw fault(
    `${quote(callee.text)} takes ${countOf(arity, 'argument')}, not ${commas + 1}.`,
    commas < arity
      ? 'Add what is missing, after a comma.'
      : 'Remove the rest, and write decimals with a point.',
    callee,
    closing,
  );
}

function strayComma(previous: Token | undefined, comma: Token, next: Token | undefined): InputError {
  if (previous?.kind !== 'number' || next?.kind !== 'number') {
    return fault('A comma stands outside the brackets of a function.', 'Give one value here.', comma);
  }
  const remedy = `Write decimals with a point, as in ${previous.text}.${next.text}, and thousands with no mark.`;
  return fault('A number cannot hold a comma.', remedy, previous, next);
}

function checkSymbol(
  groups: Group[],
  previous: Token | undefined,
  token: Token,
  next: Token | undefined,
  arities: Arities,
): void {
  const group = groups[groups.length - 1];
  if (token.text === '(') {
    const callee = previous?.kind === 'name' ? previous : undefined;
    groups.push({ opening: token, callee, commas: 0, hasComparison: false });
    if (groups.length > EXPRESSION_LIMITS.nesting + 1) {
      throw fault(
        `Brackets nest more than ${EXPRESSION_LIMITS.nesting} deep.`,
        'Simplify the expression.',
        token,
      );
    }
  } else if (token.text === ')') {
    if (!group.opening)
      throw fault('This bracket closes nothing.', 'Remove it, or add “(” before it.', token);
    checkArity(group, token, arities);
    groups.pop();
  } else if (token.text === ',') {
    if (!group.callee) throw strayComma(previous, token, next);
    group.commas++;
    group.hasComparison = false;
  } else if (/^[<>]/.test(token.text)) {
    if (group.hasComparison) throw fault('Comparisons do not chain.', 'Write (a < b)*(b < c).', token);
    group.hasComparison = true;
  }
}

export function checkSyntax(tokens: Token[], arities: Arities): void {
  const last = tokens.at(-1);
  if (!last) throw fault('The expression is empty.', 'Enter a number or a formula.', { start: 0, end: 0 });
  const groups: Group[] = [{ commas: 0, hasComparison: false }];
  for (const [index, token] of tokens.entries()) {
    checkNeighbours(tokens[index - 1], token);
    if (token.kind === 'name') checkName(token, tokens[index + 1]?.text === '(', arities);
    if (token.kind === 'symbol') checkSymbol(groups, tokens[index - 1], token, tokens[index + 1], arities);
  }
  if (!endsValue(last)) {
    throw fault(`A value is missing after ${quote(last.text)}.`, 'Put a number or a name there.', last);
  }
  const { opening } = groups[groups.length - 1];
  if (opening) throw fault('This bracket is never closed.', 'Add “)” where it should end.', opening);
}
