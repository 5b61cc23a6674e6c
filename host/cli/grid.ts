import type { Diagnostic } from '../../engine/diagnostic.ts';
import { hasErrors } from '../../engine/diagnostic.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import { hasMotion, type OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { summariseGrid } from '../../engine/grid/summary.ts';
import { type BuiltGrid, moveGrid } from '../preview/build-grid.ts';
import { Refusal } from '../refusal.ts';
import { type GraphOptions, load } from './load.ts';
import { Exit, formatNumber, print, printDiagnostics, printJson, printTable } from './output.ts';

export function grid(file: string, options: GraphOptions & { time?: number }): Exit {
  const { graph, compilation } = load(file, options);
  if (compilation.grids.length === 0) throw noGrid(compilation);
  const { time = 0 } = options;
  const results = compilation.grids.map((spec) => gridAt(spec, time));
  const built = results.flatMap((result) => result.grid ?? []);
  const grids = built.map((grid) => ({ node: grid.spec.node, ...summariseGrid(grid) }));
  const faults = results.flatMap(({ diagnostics }) => diagnostics);
  const total = (key: 'points' | 'orphans' | 'volume'): number =>
    grids.reduce((sum, grid) => sum + grid[key], 0);
  const diagnostics = [...faults, ...compilation.diagnostics];
  const failed = hasErrors(faults) || total('orphans') > 0;
  if (options.json) {
    const totals = { points: total('points'), orphans: total('orphans'), volume: total('volume') };
    printJson({ status: failed ? 'failed' : 'passed', ...totals, grids, diagnostics });
  } else {
    printDiagnostics(diagnostics, graph);
    for (const { node, points, orphans, volume } of grids) {
      print(`Overset grid ${node}`);
      printTable([
        ['points', points.toLocaleString('en')],
        ['orphans', orphans.toLocaleString('en')],
        ['volume', formatNumber(volume)],
      ]);
    }
  }
  return failed ? Exit.failure : Exit.success;
}

function gridAt(spec: OversetGridSpec, time: number): BuiltGrid {
  if (time > 0 && hasMotion(spec)) return moveGrid(spec, new Reassembly(spec), time);
  const built = assembleOversetGrid(spec);
  return { grid: built, diagnostics: built.diagnostics };
}

function noGrid({ diagnostics }: Compilation): Refusal {
  const cause = 'The graph has no overset grid that can be built.';
  const remedy = 'Add one, or mend what it depends on.';
  const own: Diagnostic = { severity: 'error', message: `${cause} ${remedy}` };
  return new Refusal('invalid', cause, remedy, [...diagnostics, own]);
}
