import { type Diagnostic, InputError } from '../engine/diagnostic.ts';
import type { Failure, FailureCode } from './protocol.ts';

/** An input error with a code that the page can act on. */
export class Refusal extends InputError {
  readonly code: FailureCode;
  readonly diagnostics: Diagnostic[];

  constructor(code: FailureCode, cause: string, remedy: string, diagnostics?: Diagnostic[]) {
    super(cause, remedy);
    this.code = code;
    this.diagnostics = diagnostics ?? [this.toDiagnostic()];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal)
    return { code: error.code, message: error.message, diagnostics: error.diagnostics };
  if (error instanceof InputError)
    return { code: 'invalid', message: error.message, diagnostics: [error.toDiagnostic()] };
  const message = `Patchwork met an unexpected error: ${messageOf(error)}. Please report it, with the graph.`;
  return { code: 'internal', message, diagnostics: [{ severity: 'error', message }] };
}
