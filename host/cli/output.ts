import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Progress } from '../../engine/plan/events.ts';

export const Exit = { success: 0, failure: 1, badInput: 2 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

export interface OutputOptions {
  json?: boolean;
}

/** Names come from files, and must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\ufffd');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** For anything that is not the result: it goes to standard error. */
export function remark(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Every diagnostic has the key `node`, which is null where no node is at fault. */
export function printJson<Result extends { diagnostics: Diagnostic[] }>(result: Result): void {
  const diagnostics = result.diagnostics.map((diagnostic) => ({
    ...diagnostic,
    node: diagnostic.node ?? null,
  }));
  process.stdout.write(`${JSON.stringify({ ...result, diagnostics })}\n`);
}

export function printDiagnostics(diagnostics: Diagnostic[], graph?: GraphDocument): void {
  for (const { severity, node, parameter, port, message } of diagnostics) {
    const label = graph?.nodes.find(({ id }) => id === node)?.label;
    const place = [
      node && (label ? `node "${label}" (${node})` : `node ${node}`),
      parameter && `parameter ${parameter}`,
      port && `input ${port}`,
    ].filter(Boolean);
    remark(`${severity}: ${place.length > 0 ? `${place.join(', ')}: ` : ''}${message}`);
  }
}

export function printTable(rows: [name: string, value: string][]): void {
  const width = Math.max(...rows.map(([name]) => name.length));
  for (const [name, value] of rows) print(`  ${name.padEnd(width)}  ${value}`);
}

/** The first row holds the headings. */
export function printColumns(rows: string[][]): void {
  const widths = rows[0].map((_, n) => Math.max(...rows.map((row) => row[n].length)));
  for (const row of rows) print(`  ${row.map((cell, n) => cell.padEnd(widths[n])).join('  ')}`.trimEnd());
}

export function formatNumber(value: number, digits = 6): string {
  const isTiny = value !== 0 && Math.abs(value) < 1e-3;
  const rounded = Number(value.toPrecision(digits));
  return isTiny ? rounded.toExponential() : String(rounded);
}

/** Where a run stands. Some count iterations or modes in place of time. */
export function formatClock({ time, counts }: Pick<Progress, 'time' | 'counts'>, digits?: number): string {
  return `${counts ?? 't ='} ${formatNumber(time, digits)}`;
}
