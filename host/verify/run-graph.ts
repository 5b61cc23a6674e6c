import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, Numeric } from '../../engine/graph/document.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { DivergenceError } from '../../engine/physics/divergence.ts';
import type { Model } from '../../engine/physics/model.ts';
import type { RunOptions, RunSummary } from '../../engine/plan/events.ts';
import type { RunPlan } from '../../engine/plan/plan.ts';
import { runPlan } from '../../engine/plan/run.ts';
import { assembleGrids, type Simulation, startSimulation } from '../../engine/plan/simulation.ts';
import { compile } from '../../nodes/index.ts';

export interface GraphRunOptions extends RunOptions {
  overrides?: Record<string, Numeric>;
}

function planOf(graph: GraphDocument, overrides?: Record<string, Numeric>): RunPlan {
  const { plan, diagnostics } = compile(graph, overrides);
  if (plan) return plan;
  throw InputError.from(diagnostics.filter((diagnostic) => diagnostic.severity === 'error')[0]);
}

/** Compiles and runs a graph in this process. The run may fail. */
export async function runGraph(graph: GraphDocument, options: GraphRunOptions = {}): Promise<RunSummary> {
  return runPlan(planOf(graph, options.overrides), options);
}

/** A graph ready for its first step, by default on one thread, for those who need more than its outputs give. */
export function simulate(
  graph: GraphDocument,
  overrides?: Record<string, Numeric>,
  runtime = new Runtime(),
  options: RunOptions = {},
): Simulation {
  const plan = planOf(graph, overrides);
  return startSimulation(plan, assembleGrids(plan), runtime, options);
}

export function runToEnd(simulation: Simulation): Simulation {
  while (!simulation.stepper.finished) simulation.stepper.advance();
  return simulation;
}

/** The first model, as it stands at the end of a run. */
export function finalModel(graph: GraphDocument): Model {
  return runToEnd(simulate(graph)).models[0];
}

/** 1 if a run is broken off in its course, or if it ends and says that it went wild. A refusal does not count. */
export function breaksDown(goesWild: () => boolean): number {
  try {
    return Number(goesWild());
  } catch (error) {
    if (error instanceof DivergenceError) return 1;
    if (error instanceof InputError && /^At t = |diverged/.test(error.message)) return 1;
    throw error;
  }
}

/** The message with which a graph is refused or fails, or nothing. */
export async function complaintOf(graph: GraphDocument, options?: GraphRunOptions): Promise<string> {
  try {
    await measureGraph(graph, options);
    return '';
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Throws what made the run fail, if it does. */
export async function completedRun(graph: GraphDocument, options?: GraphRunOptions): Promise<RunSummary> {
  const summary = await runGraph(graph, options);
  if (summary.status === 'failed') throw InputError.from(summary.diagnostics[0]);
  return summary;
}

/** The measures of a run that must complete. */
export async function measureGraph(
  graph: GraphDocument,
  options?: GraphRunOptions,
): Promise<Record<string, number>> {
  return (await completedRun(graph, options)).measures;
}
