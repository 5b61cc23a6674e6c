import { create } from 'zustand';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { NodeReport } from '../../engine/graph/compilation.ts';
import { pathsDownTo } from '../../engine/graph/sheets.ts';
import { withoutVariation } from '../study/state.ts';
import { reportOn, useAnalysis } from './analysis.ts';
import { currentGraph, documentId } from './editor.ts';
import { host } from './host.ts';
import { useRuns, viewedRun } from './runs.ts';

/** In rising order of weight: a group shows the weightiest state within it. */
const STATES = ['current', 'stale', 'working', 'failed'] as const;

/** How a node stands to the run that is viewed. One that takes no part in a run has no state. */
export type NodeState = (typeof STATES)[number];

interface NodeStates {
  states: ReadonlyMap<string, NodeState>;
  /** Why the viewed run failed, for as long as the nodes that it names are unchanged. */
  failures: Diagnostic[];
}

export const useNodeStates = create<NodeStates>(() => ({ states: new Map(), failures: [] }));

/** The reports on the graph of the viewed run. */
let ran: { key: string; nodes?: Map<string, NodeReport> } | undefined;

function publish(): void {
  const analysis = useAnalysis.getState();
  const run = viewedRun(useRuns.getState());
  const steps = analysis.compilation?.steps ?? [];
  const states = new Map<string, NodeState>();
  const mark = (node: string, state: NodeState): void => {
    for (const path of pathsDownTo(node)) {
      if (STATES.indexOf(state) >= STATES.indexOf(states.get(path) ?? STATES[0])) states.set(path, state);
    }
  };
  const isCurrent = (node: string): boolean => {
    const fingerprint = reportOn(analysis, node)?.fingerprint;
    return fingerprint !== undefined && fingerprint === ran?.nodes?.get(node)?.fingerprint;
  };
  for (const { node, family } of steps) {
    if (family === 'grid' && analysis.isBuildingGrid) mark(node, 'working');
    if (!ran?.nodes) continue;
    const isAtWork = run?.status === 'running' && family !== 'geometry' && family !== 'grid';
    mark(node, isCurrent(node) ? (isAtWork ? 'working' : 'current') : 'stale');
  }
  const stepper = steps.find(({ family }) => family === 'stepper')?.node;
  const failures = (run?.status === 'failed' ? (run.summary?.diagnostics ?? []) : [])
    .map((diagnostic) => ({ ...diagnostic, node: diagnostic.node ?? stepper }))
    .filter(({ severity, node }) => severity === 'error' && node !== undefined && isCurrent(node));
  for (const { node = '' } of failures) mark(node, 'failed');
  useNodeStates.setState({ states, failures });
}

async function compileRun(run: number): Promise<Map<string, NodeReport>> {
  const { graph, overrides } = await host.request('readRun', { run });
  const parameters = graph.parameters.map((parameter) => ({
    ...parameter,
    ...overrides.find(({ name }) => name === parameter.name),
  }));
  const { nodes } = await host.request('compile', {
    graph: withoutVariation(run, { ...graph, parameters }, currentGraph()),
  });
  return new Map(Object.entries(nodes));
}

async function followRun(): Promise<void> {
  const run = viewedRun(useRuns.getState());
  const key = run && `${documentId()} ${run.id} ${run.startedAt}`;
  if (key === ran?.key) return;
  const wanted: typeof ran = key === undefined ? undefined : { key };
  ran = wanted;
  // A run that cannot be read gives no states. The viewer reports the failure.
  if (run && wanted) wanted.nodes = await compileRun(run.id).catch(() => undefined);
  publish();
}

export function followNodeStates(): void {
  useAnalysis.subscribe(publish);
  useRuns.subscribe((state, previous) => {
    followRun();
    if (viewedRun(state)?.status !== viewedRun(previous)?.status) publish();
  });
}
