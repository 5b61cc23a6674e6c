import { useMemo } from 'react';
import { create } from 'zustand';
import { type StudyResults, studyResults } from '../../engine/study/results.ts';
import type { PlotChoice, Study } from '../../engine/study/study.ts';
import { useRuns } from '../state/runs.ts';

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

export function studyHolding(run: number): Study | undefined {
  return useStudies.getState().studies.findLast(({ runs }) => runs.some(({ id }) => id === run));
}

/** They change when a run starts or ends, and not with its progress. */
export function useStudyResults(study: Study): StudyResults {
  const states = useRuns(({ runs }) => runs.map(({ id, status }) => id + status).join());
  // biome-ignore lint/correctness/useExhaustiveDependencies: `states` stands for the runs
  return useMemo(() => studyResults(study, useRuns.getState().runs), [study, states]);
}
