// What a graph knows of a sweep: its node, what that asks for, and the lists in which it holds values.
import type { Numeric } from './document.ts';

/** The node that lists the points of a study. It has no ports. */
export const SWEEP_TYPE = 'study.sweep';

/** How a study's plots open. */
export interface PlotChoice {
  /** A varied parameter, a measure or a cost. Empty leaves the choice to the study. */
  across: string;
  /** None means all. */
  measures: string[];
  isLogX: boolean;
  isLogY: boolean;
}

/** What a sweep node asks for. */
export interface Sweep {
  parameters: string[];
  /** A value for each parameter: a number, or the name of a file. */
  points: Numeric[][];
  plot: PlotChoice;
}

/** Splits at commas and semicolons, but not within brackets. */
export function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === '(') - Number(letter === ')');
    if (depth <= 0 && ',;\n'.includes(letter)) items.push('');
    else items[items.length - 1] += letter;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Changes the text between separators, and keeps them and their spaces. */
export function changeItems(text: string, change: (item: string) => string): string {
  return text.replace(/[^,;\s]([^,;\n]*[^,;\s])?/g, (item) => change(item));
}
