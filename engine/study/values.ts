// The values of one swept parameter, as in `1, 2*pi, 10 to 50 by 10, 100 to 1e4 in 5 log`.

import { formatNumber, InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import { splitList } from '../graph/sweep.ts';
import { MOST_POINTS } from './study.ts';

export const VALUES_HINT =
  'Write a list or a range, as in “5, 10, 20”, “0 to 1 by 0.1” or “1 to 100 in 5 log”.';

const RANGE = /^(.+?) to (.+?)(?: by (.+)| in (.+?)( log)?)?$/;
/** A step that misses the end by this share of itself has only been rounded. */
const SLACK = 1e-9;

/** Gives the value of an expression, or throws an InputError. */
export type Evaluator = (expression: string) => number;

export function requireFewPoints(count: number): void {
  if (count <= MOST_POINTS) return;
  throw new InputError(
    `That makes ${formatNumber(count)} points, and the limit is ${MOST_POINTS}.`,
    'Take fewer values, or split the sweep.',
  );
}

/** Without the rounding error of the steps, so that 0.3 is the same point in every range that passes it. */
function tabulate(count: number, valueAt: (n: number) => number, noise = 0): number[] {
  requireFewPoints(count);
  return Array.from({ length: count }, (_, n) =>
    Math.abs(valueAt(n)) <= noise ? 0 : Number(valueAt(n).toPrecision(13)),
  );
}

function byStep(from: number, to: number, step: number): number[] {
  const steps = (to - from) / step;
  if (step === 0 || steps < 0)
    throw new InputError(
      `Steps of ${formatNumber(step)} do not lead from ${formatNumber(from)} to ${formatNumber(to)}.`,
      `Give a step ${to < from ? 'below' : 'above'} 0.`,
    );
  return tabulate(Math.floor(steps + SLACK) + 1, (n) => from + n * step, SLACK * Math.abs(step));
}

function byCount(from: number, to: number, count: number, isLogarithmic: boolean): number[] {
  if (!Number.isInteger(count) || count < 2)
    throw new InputError(
      `A range cannot have ${formatNumber(count)} values.`,
      'After “in”, give a whole number of at least 2. For a step, write “by”.',
    );
  const step = (to - from) / (count - 1);
  if (!isLogarithmic) return tabulate(count, (n) => from + n * step, SLACK * Math.abs(step));
  if (from * to <= 0)
    throw new InputError('A logarithmic range cannot reach or cross 0.', 'Move its ends, or remove “log”.');
  return tabulate(count, (n) => from * (to / from) ** (n / (count - 1)));
}

function readItem(item: string, evaluate: Evaluator): number[] {
  const [, first, last, step, count, log] = RANGE.exec(item.replace(/\s+/g, ' ')) ?? [];
  if (first === undefined) {
    if (/^[-+\d.e\s]*\d\s+\.?\d[-+\d.e\s]*$|:|\.\.|\s(to|by|in)\b/.test(item))
      throw new InputError(`${quote(item)} is neither a value nor a range.`, VALUES_HINT);
    return [evaluate(item)];
  }
  if (/ (step|steps|log|by|in)\b(?!\()/.test(last))
    throw new InputError(`The range ${quote(item)} is not understood.`, VALUES_HINT);
  const [from, to] = [evaluate(first), evaluate(last)];
  if (count !== undefined) return byCount(from, to, evaluate(count), log !== undefined);
  return byStep(from, to, step === undefined ? Math.sign(to - from) || 1 : evaluate(step));
}

export function readValues(text: string, evaluate: Evaluator): number[] {
  const values: number[] = [];
  for (const item of splitList(text)) requireFewPoints(values.push(...readItem(item, evaluate)));
  return values;
}
