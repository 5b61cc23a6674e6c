import type { Diagnostic } from '../../diagnostic.ts';
import type { Patch } from '../overset-grid.ts';

export function diagnosticAt(
  severity: Diagnostic['severity'],
  { node }: Patch,
  position: number[],
  message: string,
): Diagnostic {
  return position.every(Number.isFinite)
    ? { severity, node, position, message }
    : { severity, node, message };
}
