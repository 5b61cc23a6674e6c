// The package's entry for `import`. An older Node would fail obscurely while it linked the library, or crash in SQLite.
import { IS_NEW_ENOUGH, NODE_MAJOR } from './launcher/node.js';

if (!IS_NEW_ENOUGH)
  throw new Error(
    `Patchwork's library needs Node ${NODE_MAJOR}, and this is ${process.version}. ` +
      'Run your script with "npx patchwork script FILE", which uses the Node that came with Patchwork.',
  );

export const {
  catalogue,
  check,
  converge,
  exampleNames,
  exportRun,
  Graph,
  InputError,
  listRuns,
  loadGraph,
  PointKind,
  readFrame,
  report,
  resume,
  run,
  saveGraph,
  sweep,
} = await import('../dist/host/api/index.js');
