import { hasErrors } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { buildGrid } from '../preview/build-grid.ts';
import { type GraphOptions, load } from './load.ts';
import { Exit, print, printDiagnostics, printJson } from './output.ts';

export function check(file: string, options: GraphOptions): Exit {
  const { graph, compilation } = load(file, options);
  const { estimate, grids } = compilation;
  const diagnostics = [...compilation.diagnostics, ...grids.flatMap((spec) => buildGrid(spec).diagnostics)];
  const failed = hasErrors(diagnostics);
  if (options.json) printJson({ status: failed ? 'failed' : 'passed', diagnostics, estimate });
  else {
    printDiagnostics(diagnostics, graph);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    print(`${file}: ${countOf(errors, 'error')}, ${countOf(diagnostics.length - errors, 'warning')}.`);
    if (estimate && !failed) {
      const megabytes = Math.ceil(estimate.memoryBytes / 1e6);
      print(`A run takes up to ${countOf(estimate.points, 'point')} and about ${megabytes} MB.`);
    }
  }
  return failed ? Exit.failure : Exit.success;
}
