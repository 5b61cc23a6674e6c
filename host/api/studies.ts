import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Numeric } from '../../engine/graph/document.ts';
import { type Convergence, convergenceOf } from '../../engine/study/convergence.ts';
import type { PointStatus, StudyResults } from '../../engine/study/results.ts';
import type { Bundle } from '../data/contents.ts';
import { withProject } from '../project/lend.ts';
import { type Proposal, proposeStudy } from '../study/design.ts';
import { enrolStudy } from '../study/enrol.ts';
import { proposeGivenSweep } from '../study/given-sweep.ts';
import { readStudyResults } from '../study/table.ts';
import { checkOptions, type ExecuteOptions, execute, type KeepOptions } from './execute.ts';
import { bundleOf, type GraphOptions, type GraphSource } from './sources.ts';

interface StudyOptions extends GraphOptions, KeepOptions, ExecuteOptions {
  /** How many runs go at once on this computer. */
  jobs?: number;
}

export interface SweepOptions extends StudyOptions {
  /** Each parameter's values, or a range such as `'0 to 1 by 0.1'`. Without it, the graph's own sweep is run. */
  vary?: Record<string, Numeric[] | string>;
  /** First with first and so on, in place of every combination. */
  together?: boolean;
  /** The id or label of the sweep node, in a graph with several. */
  node?: string;
}

export interface ConvergeOptions extends StudyOptions {
  /** Three or more. By default they follow the graph's own. */
  resolutions?: number[];
}

export interface StudyPoint {
  values: Record<string, Numeric>;
  status: PointStatus;
  /** Its number in the project. */
  run?: number;
  measures: Record<string, number>;
  diagnostics: Diagnostic[];
}

export interface StudyResult {
  /** Its number in the project. */
  study: number;
  points: StudyPoint[];
}

/** A project that is new gets `own` as its graph. */
function runStudy(own: Bundle, proposal: Proposal, options: StudyOptions): Promise<StudyResults> {
  return withProject(checkOptions(options), own, async (project) => {
    const { study, pending, replaced } = enrolStudy(project, proposal);
    for (const run of replaced) project.recorder.remove(run);
    await execute(project, pending, options);
    return readStudyResults(project, study.id);
  });
}

function describe({ study, points }: StudyResults): StudyResult {
  return {
    study: study.id,
    points: points.map(({ values, status, run, summary, diagnostics }) => ({
      values: Object.fromEntries(study.parameters.map((name, n) => [name, values[n]])),
      status,
      run,
      measures: summary?.measures ?? {},
      diagnostics,
    })),
  };
}

/** A point that fails does not spoil the rest. With `out`, a repeat does only what is missing. */
export async function sweep(source: GraphSource, options: SweepOptions = {}): Promise<StudyResult> {
  const vary =
    options.vary && Object.entries(options.vary).map(([name, values]) => [name, [values].flat().join(', ')]);
  const proposal = proposeGivenSweep(bundleOf(source, options), { ...options, vary });
  return describe(await runStudy(proposal, proposal, options));
}

/** Runs the graph on ever finer grids, and estimates the error of each measure. */
export async function converge(
  source: GraphSource,
  options: ConvergeOptions = {},
): Promise<StudyResult & Convergence> {
  const bundle = bundleOf(source, options);
  const proposal = proposeStudy(bundle, { kind: 'convergence', resolutions: options.resolutions });
  const results = await runStudy(bundle, proposal, options);
  return { ...describe(results), ...convergenceOf(results) };
}
