import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import type { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import type { OversetGrid } from '../../engine/grid/overset-grid.ts';

export interface BuiltGrid {
  grid?: OversetGrid;
  diagnostics: Diagnostic[];
}

function attempt(node: string, assemble: () => OversetGrid): BuiltGrid {
  try {
    const grid = assemble();
    return { grid, diagnostics: grid.diagnostics };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [{ node, ...error.toDiagnostic() }] };
  }
}

/** Assembles a grid. One that is refused outright gives a diagnostic too, and no grid. */
export function buildGrid(spec: OversetGridSpec): BuiltGrid {
  return attempt(spec.node, () => assembleOversetGrid(spec));
}

/** A moving grid at a time. Where a run would stop, it comes with the run's own message. */
export function moveGrid({ node }: OversetGridSpec, reassembly: Reassembly, time: number): BuiltGrid {
  const valid = attempt(node, () => reassembly.validAt(time));
  return valid.grid ? valid : { ...valid, grid: attempt(node, () => reassembly.at(time)).grid };
}
