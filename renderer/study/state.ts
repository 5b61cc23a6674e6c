import { useMemo } from 'react';
import { create } from 'zustand';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { meaningOf, withoutViews } from '../../engine/graph/meaning.ts';
import type { PlotChoice } from '../../engine/graph/sweep.ts';
import { withoutSweeps, withValues } from '../../engine/study/graphs.ts';
import { withResolution } from '../../engine/study/resolution.ts';
import { type PointResult, type StudyResults, studyResults } from '../../engine/study/results.ts';
import type { Study } from '../../engine/study/study.ts';
import type { RunDetails } from '../../host/protocol.ts';
import { currentCatalogue } from '../state/editor.ts';
import { useRuns, viewRun } from '../state/runs.ts';

interface StudiesState {
  /** The one that was last started comes last. */
  studies: Study[];
  /** Without one, the last is shown. */
  chosen?: number;
  /** What the user has changed about the plots of each study. */
  plots: Record<number, Partial<PlotChoice>>;
  /** Where new points go. Without one, on this computer. */
  cluster?: string;
}

export const useStudies = create<StudiesState>(() => ({ studies: [], plots: {} }));

export function shownStudy({ studies, chosen }: StudiesState): Study | undefined {
  return studies.find(({ id }) => id === chosen) ?? studies.at(-1);
}

export function choosePlot({ id }: Study, change: Partial<PlotChoice>): void {
  useStudies.setState(({ plots }) => ({ plots: { ...plots, [id]: { ...plots[id], ...change } } }));
}

export function viewPoint({ run, status }: PointResult): void {
  if (run === undefined) return;
  viewRun(run);
  useRuns.setState({ keepsView: status === 'completed' });
}

export function studyHolding(run: number): Study | undefined {
  return useStudies.getState().studies.findLast(({ runs }) => runs.some(({ id }) => id === run));
}

/** A point's graph as it would be with the editor's values of what its study varies, so that only edits set it apart. */
export function withoutVariation(run: number, graph: GraphDocument, edited: GraphDocument): GraphDocument {
  const names = studyHolding(run)?.parameters ?? [];
  // A resolution that the study added is 1 for the graph as it was.
  const values = names.map((name) => edited.parameters.find((other) => other.name === name)?.value ?? 1);
  return withValues(graph, names, values);
}

/** They change when a run starts or ends, and not with its progress. */
export function useStudyResults(study: Study): StudyResults {
  const states = useRuns(({ runs }) => runs.map(({ id, status }) => id + status).join());
  // biome-ignore lint/correctness/useExhaustiveDependencies: `states` stands for the runs
  return useMemo(() => studyResults(study, useRuns.getState().runs), [study, states]);
}

/** Whether the graph has been edited since the run, in a way that changes what it computes. */
export function isOutdated({ id, graph }: RunDetails, edited: GraphDocument): boolean {
  const isRefined =
    studyHolding(id)?.kind === 'convergence' && graph.parameters.length > edited.parameters.length;
  const present = isRefined ? withResolution(edited, currentCatalogue())[0] : edited;
  const computedBy = (one: GraphDocument): string =>
    meaningOf(withoutViews(withoutSweeps(one), currentCatalogue()));
  return computedBy(withoutVariation(id, graph, edited)) !== computedBy(present);
}
