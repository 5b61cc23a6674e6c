import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Numeric, ParameterValue } from '../../engine/graph/document.ts';

/** A number only where it reads back as typed, so that `1.` or `1e-3` is never rewritten under the cursor. */
export function numericFrom(text: string): Numeric {
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

/** Halfway to the next point, or past the last by as much as that is from the one before. */
export function pointAfter(points: Numeric[][], row: number): Numeric[] {
  const [other, weight] =
    row + 1 < points.length ? [points[row + 1], 0.5] : [points[Math.max(row - 1, 0)], -1];
  return points[row].map((entry, at) => {
    const value = Number(entry) + weight * (Number(other[at]) - Number(entry));
    return Number.isFinite(value) ? Number(value.toPrecision(10)) : entry;
  });
}

/** Rows of numbers as a spreadsheet or a data file has them, with or without a heading. Undefined for other text. */
export function pointsFromText(text: string, columns: number): Numeric[][] | undefined {
  const cellsOf = (line: string): string[] => {
    const spaced = line.split(/[\s;]+/).map((cell) => cell.replace(/,$/, ''));
    // Where something else parts the cells, a comma is a decimal mark.
    return spaced.length === columns ? spaced.map((cell) => cell.replace(',', '.')) : line.split(/\s*,\s*/);
  };
  const rows = text
    .split(/[\r\n]+/)
    .map((line) => line.trim().replaceAll('−', '-'))
    .filter(Boolean)
    .map((line) => cellsOf(line).map((cell) => (cell === '' ? Number.NaN : Number(cell))));
  const body = rows.length > 1 && rows[0].every(Number.isNaN) ? rows.slice(1) : rows;
  const isTable = body.every((row) => row.length === columns && row.every(Number.isFinite));
  // One number with a decimal comma is not a row.
  return isTable && body.length > 0 && /[\s;]/.test(text.trim()) ? body : undefined;
}

/** `value` with the name that a diagnostic suggests, if the misspelt one still stands in its span. */
export function withSuggestion(
  value: ParameterValue,
  { message, span, entry = 0 }: Diagnostic,
): ParameterValue | undefined {
  const suggestion = /Did you mean “([^”…]+)”\?$/.exec(message)?.[1];
  const text = [value].flat(2).at(entry);
  if (
    !suggestion ||
    !span ||
    typeof text !== 'string' ||
    !message.includes(`“${text.slice(span.start, span.end)}”`)
  )
    return undefined;
  let at = 0;
  const mend = (part: ParameterValue): ParameterValue => {
    if (Array.isArray(part)) return part.map(mend) as ParameterValue;
    return at++ === entry ? text.slice(0, span.start) + suggestion + text.slice(span.end) : part;
  };
  return mend(value);
}
