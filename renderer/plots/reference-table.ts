import type { ReferenceData } from '../../engine/chart/reference-data.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { countOf, quote } from '../../engine/expression/wording.ts';
import { GRAPH_LIMITS } from '../../engine/graph/limits.ts';
import {
  COMMENT,
  decimalMarkOf,
  isGap,
  isNumber,
  numberIn,
  type Row,
  separatorOf,
  splitLine,
  tableText,
} from '../../engine/import/table-dialect.ts';

const BRACKETED = /^[[(].*[\])]$/;
const STARTS_WITH_DIGIT = /^[-+]?[.,]?\d/;
const LONGEST_NAME = 80;

interface Table {
  /** The lines before the numbers. */
  above: Row[];
  rows: Row[];
  separator: string;
}

/** The places of the columns that hold numbers. Columns of remarks are left out. */
function numericColumns(rows: Row[]): number[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const tallies = Array.from({ length: width }, () => ({ numbers: 0, words: 0 }));
  for (const { cells } of rows) {
    cells.forEach((cell, n) => {
      if (isNumber(cell)) tallies[n].numbers++;
      else if (!isGap(cell) && !/\d/.test(cell)) tallies[n].words++;
    });
  }
  const columns = tallies.flatMap(({ numbers, words }, n) => (numbers > words ? [n] : []));
  if (columns.length <= GRAPH_LIMITS.referenceColumns) return columns;
  throw new InputError(
    `It has ${columns.length} columns, and the limit is ${GRAPH_LIMITS.referenceColumns}.`,
    'Put each point in a row of its own, and keep only the columns that you need.',
  );
}

/** Where spaces separate, a unit in brackets belongs to the word before it. */
function withUnitsJoined(cells: string[]): string[] {
  return cells.flatMap((cell, n) => {
    if (n > 0 && BRACKETED.test(cell) && !BRACKETED.test(cells[n - 1])) return [];
    return !BRACKETED.test(cell) && BRACKETED.test(cells[n + 1] ?? '') ? `${cell} ${cells[n + 1]}` : cell;
  });
}

/** The last line above the numbers that names the values, with any line of units below it. */
function namesOf({ above, rows, separator }: Table, places: number[]): string[] {
  const lines = above.map(({ cells }) => (separator === ' ' ? withUnitsJoined(cells) : cells));
  const [last = [], before] = lines
    .filter((cells) => cells[places[1]] && (separator !== ' ' || cells.length === rows[0].cells.length))
    .reverse();
  const isUnits = before && last.every((cell) => cell === '' || cell === '-' || BRACKETED.test(cell));
  return isUnits
    ? before.map((name, n) => `${name} ${BRACKETED.test(last[n] ?? '') ? last[n] : ''}`.trim())
    : last;
}

/** A row with a mistyped number is still a row, to be refused. Titles and totals start with a word. */
function holdsData({ cells }: Row, abscissa: number): boolean {
  const [first = '', ...others] = cells.slice(abscissa);
  if (others.some((cell) => STARTS_WITH_DIGIT.test(cell))) return STARTS_WITH_DIGIT.test(first);
  return isNumber(first) && others.length > 0 && others.every(isGap);
}

function tableIn(text: string): Table {
  const lines = text.split('\n');
  if (lines.length > 3 * GRAPH_LIMITS.referenceRows) throw tooManyRows(lines.length);
  const isComment = (line: number): boolean =>
    COMMENT.test(lines[line - 1]) && !isGap(lines[line - 1].split(/[\s,;|]/)[0] || '#');
  const separator = separatorOf(lines.filter((_, n) => !isComment(n + 1)));
  const all = lines
    .map((line, n) => ({
      line: n + 1,
      cells: splitLine(isComment(n + 1) ? line.replace(COMMENT, '') : line, separator),
    }))
    .filter(({ cells }) => cells.some(Boolean));
  const plain = all.filter(({ line }) => !isComment(line));
  const [abscissa] = numericColumns(plain.filter(({ cells }) => cells.filter(isNumber).length >= 2));
  const data = plain.filter((row) => abscissa !== undefined && holdsData(row, abscissa));
  if (data.length === 0) {
    throw new InputError(
      'No line holds two numbers.',
      'Save a table with the time or distance in its first column, and values in the others.',
    );
  }
  // Names may be numbers, but numbers right under a line of names are values, whatever their abscissa.
  const [names, doubtful] = [2, 1].map(
    (back) => plain[plain.indexOf(data[0]) - back]?.cells.slice(abscissa + 1) ?? [],
  );
  const startsEarlier =
    doubtful.some(isNumber) &&
    names.length === doubtful.length &&
    names.every((name) => name && !isNumber(name));
  const start = plain[plain.indexOf(data[0]) - Number(startsEarlier)].line;
  const above = all.filter(({ line }) => line < start);
  const headers = new Set(above.map(({ cells }) => cells.join()));
  const rows = plain.filter(
    ({ line, cells }) =>
      line >= start &&
      line <= data[data.length - 1].line &&
      (isNumber(cells[abscissa] ?? '') || !headers.has(cells.join())),
  );
  if (rows.length > GRAPH_LIMITS.referenceRows) throw tooManyRows(rows.length);
  return { above, rows, separator };
}

/** A decimal comma in a table that commas separate makes a row too long. */
function requireEvenRows({ rows }: Table, names: string[]): void {
  const usual = rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[(rows.length - 1) >> 1];
  const long = rows.find(({ cells }) => cells.slice(names.length || usual).some(isNumber));
  if (long) {
    throw new InputError(
      `Line ${long.line} has more numbers than the table has columns.`,
      'Name each column, and use decimal points where commas separate.',
    );
  }
}

function tooManyRows(count: number): InputError {
  return new InputError(
    `It has ${countOf(count, 'row')}, and the limit is ${GRAPH_LIMITS.referenceRows.toLocaleString('en')}.`,
    'Keep fewer.',
  );
}

/** Reads a table of numbers as spreadsheets and scripts save it. Its first column is the abscissa. */
export function readReferenceTable(bytes: Uint8Array): ReferenceData['columns'] {
  const table = tableIn(tableText(bytes));
  const { rows, separator } = table;
  const mark = decimalMarkOf(rows, separator);
  const places = numericColumns(rows);
  if (places.length < 2)
    throw new InputError(
      'Fewer than two of its columns hold numbers.',
      'Take any units or remarks out of the cells.',
    );
  const names = namesOf(table, places);
  requireEvenRows(table, names);
  const valueIn = ({ line, cells }: Row, place: number): number | null => {
    const cell = cells[place] ?? '';
    if (separator === ' ' && place >= cells.length)
      throw new InputError(`Line ${line} lacks a column.`, 'Write NaN for a missing value.');
    if (isGap(cell)) return null;
    const value = numberIn(cell, mark);
    if (Number.isNaN(value))
      throw new InputError(
        `${quote(cell)} in line ${line} is not a number.`,
        'Mend it, or leave the cell empty.',
      );
    return value;
  };
  const columns = places.map((place, n) => ({
    name: (names[place] || `column ${n + 1}`).slice(0, LONGEST_NAME),
    values: rows.map((row) => valueIn(row, place)),
  }));
  // Data frames save their row numbers first, under no name.
  const [{ values }] = columns;
  const isRowNumbers =
    columns.length > 2 &&
    names[places[0]] === '' &&
    values.every((value, n) => value === n + Number(values[0]));
  return columns.slice(Number(isRowNumbers));
}
