import type { GraphDocument } from '../engine/graph/document.ts';
import { convergenceRate } from '../host/verify/case.ts';
import { measureGraph } from '../host/verify/run-graph.ts';
import { cpuClock } from './timing.ts';

export interface Trial {
  /** Of the parameter that refines the graph. */
  value: number;
  error: number;
  seconds: number;
}

/** For a graph with the measure `error`. Grid assembly, compilation and factorisation all count. */
export async function runTrial(graph: GraphDocument, parameter: string, value: number): Promise<Trial> {
  const start = cpuClock();
  const { error } = await measureGraph(graph, { overrides: { [parameter]: value }, threads: 1 });
  return { value, error, seconds: cpuClock() - start };
}

/** Tries each value in turn, until the error is met or a run has taken too long. The last trial comes first. */
export function refineUntil(
  target: number,
  values: number[],
  trial: (value: number) => Trial,
  mostSeconds = Infinity,
): Trial[] {
  const trials: Trial[] = [];
  for (const value of values) {
    trials.unshift(trial(value));
    if (trials[0].error <= target || trials[0].seconds > mostSeconds) break;
  }
  return trials;
}

/** If time goes as resolution cubed, and the error falls as in the last two trials, or else at the scheme's order. */
export function secondsToReach(target: number, [last, before]: Trial[], order: number): number {
  const rate = before ? convergenceRate([before.value, last.value], [before.error, last.error]) : order;
  return last.seconds * (last.error / target) ** (3 / rate);
}
