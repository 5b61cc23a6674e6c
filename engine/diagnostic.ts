/** Where in a graph something stands. Nodes are named by id. */
export interface Place {
  node?: string;
  /** A parameter of `node`, or a graph parameter when there is no node. */
  parameter?: string;
  /** An input port of `node`. */
  port?: string;
  /** The node at the other end, when one wire into `port` is at fault. */
  source?: string;
  /** Which number of a vector, or of a list of points read row by row. */
  entry?: number;
  /** Character range within the parameter's text. */
  span?: { start: number; end: number };
  /** A point of the domain. */
  position?: number[];
}

export interface Diagnostic extends Place {
  severity: 'error' | 'warning';
  /** The cause and then the remedy, in whole sentences. */
  message: string;
}

export function hasErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** A fault in what the user gave us, as opposed to a bug. Its message holds the cause and a remedy. */
export class InputError extends Error {
  readonly place: Place;

  constructor(cause: string, remedy: string, place: Place = {}) {
    super(`${cause} ${remedy}`.trimEnd());
    this.name = 'InputError';
    this.place = place;
  }

  static from({ severity: _, message, ...place }: Diagnostic): InputError {
    return new InputError(message, '', place);
  }

  toDiagnostic(): Diagnostic {
    return { severity: 'error', ...this.place, message: this.message };
  }
}

/** Five significant digits, for messages. */
export function formatNumber(value: number): string {
  const rounded = Number(value.toPrecision(5));
  return rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-4)
    ? rounded.toExponential()
    : `${rounded}`;
}

/** A coordinate that is only the rounding error of the others is shown as 0. */
export function formatPosition(position: readonly number[]): string {
  const noise = 1e-12 * Math.max(0, ...position.filter(Number.isFinite).map(Math.abs));
  return `(${position.map((value) => formatNumber(Math.abs(value) < noise ? 0 : value)).join(', ')})`;
}
