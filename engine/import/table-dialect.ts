import { InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import { parseNumber } from './numbers.ts';
import { decodeText } from './text.ts';

export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
}

export const MOST_BYTES = 4 * 2 ** 20;
export const COMMENT = /^\s*(?:[#%!]|\/\/)+\s*/;
/** In order of preference. A space stands for any run of spaces. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '];
const SAMPLE_LINES = 200;
const GAP = /^(|-+|nan|na|n\/a|#n\/a|#nv|#[a-z/0]+[!?]|null|none|[-+]?inf(inity)?)$/i;
/** One to three digits, and then groups of three. */
const GROUPED = { '.': /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/, ',': /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/ };
const SPACED = /^[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?$/;

export type DecimalMark = '.' | ',';

export function requireModestFile(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new InputError(
      `It is larger than ${MOST_BYTES / 2 ** 20} MB.`,
      'Keep only the rows and columns that you need.',
    );
}

export function tableText(bytes: Uint8Array): string {
  requireModestFile(bytes.length);
  const text = decodeText(bytes)?.text;
  if (text === undefined) throw new InputError('It is not text.', 'Save the sheet as CSV.');
  return text;
}

export function isGap(cell: string): boolean {
  return GAP.test(cell);
}

/** Splits at a separator outside double quotes, within which a doubled quote is a quote. */
export function splitLine(line: string, separator: string): string[] {
  const cells = [''];
  let isQuoted = false;
  for (let at = 0; at < line.length; at++) {
    const last = cells.length - 1;
    if (line[at] === '"' && isQuoted && line[at + 1] === '"') cells[last] += line[at++];
    else if (line[at] === '"' && (isQuoted || cells[last].trim() === '')) isQuoted = !isQuoted;
    else if (isQuoted || !(line[at] === separator || (separator === ' ' && line[at] === '\t')))
      cells[last] += line[at];
    else cells.push('');
  }
  const trimmed = cells.map((cell) => cell.trim());
  return separator === ' ' ? trimmed.filter(Boolean) : trimmed;
}

/** NaN if the cell is no number with that decimal mark. */
export function numberIn(cell: string, mark: DecimalMark): number {
  const other = mark === '.' ? ',' : '.';
  let text = SPACED.test(cell) ? cell.replace(/[ '’]/g, '') : cell;
  if (GROUPED[other].test(text)) text = text.replaceAll(other, '');
  return text.includes(other) ? Number.NaN : parseNumber(text.replace(mark, '.'));
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(numberIn(cell, '.')) || !Number.isNaN(numberIn(cell, ','));
}

/** The separator that gives the most numbers and the fewest scraps, in lines that hold two numbers or more. */
export function separatorOf(lines: string[]): string {
  const sample =
    lines.length > 2 * SAMPLE_LINES
      ? [...lines.slice(0, SAMPLE_LINES), ...lines.slice(-SAMPLE_LINES)]
      : lines;
  const scoreOf = (separator: string): number =>
    sample.reduce((score, line) => {
      const cells = splitLine(line, separator).filter((cell) => !isGap(cell));
      const numbers = cells.filter(isNumber).length;
      return numbers < 2 ? score : score + 1 + numbers / cells.length;
    }, 0);
  const scores = SEPARATORS.map(scoreOf);
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Settled by the numbers that can be read in one way only. 1,234 alone is not guessed at. */
export function decimalMarkOf(rows: Row[], separator: string): DecimalMark {
  const find = (test: (cell: string) => boolean): string | undefined => {
    const row = rows.find(({ cells }) => cells.some(test));
    return row && `${quote(row.cells.find(test) ?? '')} in line ${row.line}`;
  };
  const needs = (mark: DecimalMark): string | undefined =>
    find(
      (cell) => !Number.isNaN(numberIn(cell, mark)) && Number.isNaN(numberIn(cell, mark === '.' ? ',' : '.')),
    );
  const [point, comma] = [needs('.'), needs(',')];
  if (point && comma)
    throw new InputError(
      `There is a decimal point in ${point}, but a decimal comma in ${comma}.`,
      'Use one of them throughout.',
    );
  if (point || comma) return point ? '.' : ',';
  const doubtful = find((cell) => cell.includes(',') && isNumber(cell));
  if (doubtful === undefined) return '.';
  if (separator === ';') return ',';
  throw new InputError(
    `The comma of ${doubtful} may mark decimals or thousands.`,
    'Save the numbers with decimal points and no grouping.',
  );
}
