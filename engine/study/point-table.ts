import { InputError } from '../diagnostic.ts';
import { quote, quoteList, suggest } from '../expression/wording.ts';
import type { GraphParameter, Numeric } from '../graph/document.ts';
import {
  COMMENT,
  decimalMarkOf,
  isNumber,
  numberIn,
  type Row,
  SEPARATORS,
  splitLine,
  tableText,
} from '../import/table-dialect.ts';
import { nameLines } from '../import/text.ts';
import { requireFewPoints } from './values.ts';

export interface PointTable {
  /** The names of graph parameters, and then a row of values for each point. */
  rows: Numeric[][];
  /** What was left out. */
  notes: string[];
}

type Parameter = Pick<GraphParameter, 'name' | 'kind'>;

interface Heading extends Row {
  separator: string;
  columns: { place: number; parameter: Parameter }[];
}

const LINES_ABOVE = 100;
const UNIT = /\s*[[(][^[(]*[\])]$/;
const TOTAL = /^(grand |sub)?(totals?|sum|mean|average)\s*:?$/i;

function loosely(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}

/** A heading may have a unit, other capitals or spaces: `End time [s]` is `endTime`. */
function parameterNamed(cell: string, parameters: Parameter[]): Parameter | undefined {
  const bare = cell.replace(UNIT, '');
  const alike = parameters.filter(({ name }) => loosely(name) === loosely(bare));
  return alike.length === 1 ? alike[0] : alike.find(({ name }) => name === bare);
}

/** Where spaces separate, a unit in brackets is no column of its own. */
function headingCells(line: string, separator: string): string[] {
  const cells = splitLine(line.replace(COMMENT, ''), separator);
  return separator === ' ' ? cells.filter((cell) => cell.replace(UNIT, '') !== '') : cells;
}

/** The line that names the most parameters. A title may name as many, so of equals the last is taken. */
function findHeading(lines: string[], parameters: Parameter[]): Heading {
  const candidates = lines.slice(0, LINES_ABOVE).flatMap((text, n) =>
    SEPARATORS.map((separator): Heading => {
      const cells = headingCells(text, separator);
      const columns = cells.flatMap((cell, place) => {
        const parameter = parameterNamed(cell, parameters);
        return parameter ? [{ place, parameter }] : [];
      });
      return { line: n + 1, cells, separator, columns };
    }),
  );
  const named = candidates.filter(({ columns }) => columns.length > 0);
  const end = named.length > 0 ? lines.findIndex((text, n) => n >= named[0].line && startsValues(text)) : 0;
  const above = named.filter(({ line }) => end < 0 || line <= end);
  const best = above.toSorted((a, b) => b.columns.length - a.columns.length || b.line - a.line).at(0);
  if (best) return best;
  throw new InputError(
    'No column is named after a graph parameter.',
    parameters.length > 0
      ? `Head each column with one of ${quoteList(
          parameters.map(({ name }) => name),
          'disjunction',
        )}.`
      : 'Give the graph some first.',
  );
}

function startsValues(line: string): boolean {
  const isValue = (cell: string): boolean => cell === '' || isNumber(cell);
  return (
    /\d/.test(line) && !COMMENT.test(line) && SEPARATORS.some((mark) => splitLine(line, mark).every(isValue))
  );
}

/** The lines of text under the heading, joined where a quoted cell holds a line break. */
function rowsUnder(lines: string[], { line: first, separator }: Heading): Row[] {
  const rows: Row[] = [];
  const isOpen = (text: string): boolean =>
    /(^|[,;\t|])\s*"([^"]|"")*$/.test(text) && text.split('"').length % 2 === 0;
  for (let n = first; n < lines.length; n++) {
    const line = n + 1;
    let text = lines[n];
    if (COMMENT.test(text) && !/^\s*#[A-Z/0]+[!?]|^\s*#N\/A/.test(text)) continue;
    while (isOpen(text)) {
      if (++n === lines.length || n > line + LINES_ABOVE)
        throw new InputError(`A quotation mark in line ${line} is not closed.`, 'Close or remove it.');
      text += ` ${lines[n]}`;
    }
    const cells = splitLine(text, separator);
    if (cells.some(Boolean)) rows.push({ line, cells });
  }
  return rows;
}

/** Rules, units, repeated headings and totals anywhere, and remarks after the last point. */
function sortOut(rows: Row[], { cells: names, columns }: Heading): { points: Row[]; others: Row[] } {
  const holdsValue = ({ cells }: Row): boolean =>
    columns.some(({ place, parameter }) =>
      parameter.kind === 'file' ? Boolean(cells[place]) : /^\W?[-+]?[.,]?\d/.test(cells[place] ?? ''),
    );
  const isFurniture = ({ cells }: Row): boolean =>
    cells.every(
      (cell) => /^[-=:+\s]*$/.test(cell.replace(UNIT, '')) && !isNumber(cell.replace(/[()]/g, '')),
    ) ||
    columns.every(({ place }) => cells[place] === names[place]) ||
    TOTAL.test(cells.find(Boolean) ?? '');
  const last = rows.findLastIndex((row) => holdsValue(row) && !isFurniture(row));
  const isPoint = (row: Row, n: number): boolean => n <= last && !isFurniture(row);
  return { points: rows.filter(isPoint), others: rows.filter((row, n) => !isPoint(row, n)) };
}

function requireEven({ line, cells }: Row, { cells: names, separator }: Heading): void {
  const count = cells.findLastIndex(Boolean) + 1;
  if (count <= names.length && (separator !== ' ' || count === names.length)) return;
  throw new InputError(
    `Line ${line} has ${count} cells, but the heading has ${names.length}.`,
    'Name each column, fill each cell, and use decimal points where commas separate.',
  );
}

function readPoints(points: Row[], { columns, separator }: Heading): Numeric[][] {
  const numeric = columns.filter(({ parameter }) => parameter.kind !== 'file');
  const mark = decimalMarkOf(
    points.map(({ line, cells }) => ({ line, cells: numeric.map(({ place }) => cells[place] ?? '') })),
    separator,
  );
  return points.map(({ line, cells }) =>
    columns.map(({ place, parameter: { name, kind } }) => {
      const cell = cells[place] ?? '';
      if (cell === '')
        throw new InputError(
          `Line ${line} has no value for ${quote(name)}.`,
          'Fill it in, or remove the line.',
        );
      const value = kind === 'file' ? cell : numberIn(cell, mark);
      if (!Number.isNaN(value)) return value;
      throw new InputError(
        `${quote(cell)} in line ${line} is not a number.`,
        `Give ${quote(name)} a plain number.`,
      );
    }),
  );
}

/** Reads the points of a sweep as spreadsheets and scripts save them, under the names of graph parameters. */
export function readPointTable(bytes: Uint8Array, parameters: Parameter[]): PointTable {
  const lines = tableText(bytes).split('\n');
  const heading = findHeading(lines, parameters);
  const names = heading.columns.map(({ parameter }) => parameter.name);
  const repeated = names.find((name, n) => names.indexOf(name) < n);
  if (repeated) throw new InputError(`Two columns are named ${quote(repeated)}.`, 'Remove or rename one.');
  const { points, others } = sortOut(rowsUnder(lines, heading), heading);
  if (points.length === 0)
    throw new InputError(
      `No values stand under the heading in line ${heading.line}.`,
      'Give each point a row.',
    );
  requireFewPoints(points.length);
  for (const row of points) requireEven(row, heading);
  const unused = parameters.map(({ name }) => name).filter((name) => !names.includes(name));
  const notes = heading.cells
    .filter((cell, place) => cell !== '' && !heading.columns.some((column) => column.place === place))
    .map((cell) =>
      `The column ${quote(cell)} is no graph parameter, and is left out. ${suggest(cell, unused, '')}`.trim(),
    );
  if (others.length > 0) notes.push(`${nameLines(others.map(({ line }) => line))}: no point, so left out.`);
  return { rows: [names, ...readPoints(points, heading)], notes };
}
