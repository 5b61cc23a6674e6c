import type { Diagnostic } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { OversetGrid, Patch } from '../overset-grid.ts';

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

export function wallOf({ patches }: OversetGrid, { patch, face }: { patch: number; face: number }): string {
  const role = patches[patch].faces[face];
  return `boundary ${quote(role.kind === 'boundary' ? role.name : '')} of ${quote(patches[patch].name)}`;
}
