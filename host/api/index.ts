// What `import ... from 'patchwork'` gives. bin/library.js lists the same names.
export { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
export type { GraphDocument, Numeric } from '../../engine/graph/document.ts';
export { PointKind } from '../../engine/grid/overset-grid.ts';
export type { Profile, Progress, SeriesSamples } from '../../engine/plan/events.ts';
export { catalogue } from '../../nodes/index.ts';
export { exampleNames } from '../document/examples.ts';
export { exportRun } from '../export/export-run.ts';
export { Graph, type NodeHandle, type NodeInputs, type NodeType, type Output } from './graph.ts';
export type { NodeTypes } from './node-types.ts';
export { type FrameValues, listRuns, readFrame, report } from './results.ts';
export { type RunOptions, type RunResult, resume, run } from './run.ts';
export { check, type GraphSource, loadGraph, saveGraph } from './sources.ts';
export {
  type ConvergeOptions,
  converge,
  type StudyPoint,
  type StudyResult,
  type SweepOptions,
  sweep,
} from './studies.ts';
