import { create } from 'zustand';

export const RESULTS_TABS = { plots: 'Plots', measures: 'Measures', timing: 'Timing', study: 'Study' };

export const useResultsTab = create<keyof typeof RESULTS_TABS>(() => 'plots');
