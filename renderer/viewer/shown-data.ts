import { useAnalysis } from '../state/analysis.ts';
import { useEditor } from '../state/editor.ts';
import { activeRun, useRuns } from '../state/runs.ts';
import { useMotion } from './motion.ts';
import { useViewerSettings } from './settings.ts';
import { showResults } from './shown-field.ts';
import { showPreviews } from './shown-grid.ts';
import { fitView, useView } from './view.ts';

/** Slice positions, ranges and the camera mean nothing in another document. */
function startAfreshWithEachDocument(): void {
  useEditor.subscribe(({ status }, previous) => {
    if (status?.id === previous.status?.id) return;
    useViewerSettings.setState(useViewerSettings.getInitialState(), true);
    useMotion.setState(useMotion.getInitialState(), true);
    fitView();
  });
}

/** Selecting a node that has a shape shows it, unless a run is being watched. Leaving it unchanged goes back. */
function previewTheSelection(): void {
  let interrupted: { grid: string | null | undefined } | undefined;
  useAnalysis.subscribe(({ nodeGrid, wholeGrid }, previous) => {
    if (nodeGrid?.node === previous.nodeGrid?.node) return;
    const runs = useRuns.getState();
    if (nodeGrid && runs.viewerMode === 'results' && activeRun(runs) === undefined) {
      interrupted = { grid: wholeGrid?.key };
      useRuns.setState({ viewerMode: 'grid' });
    } else if (!nodeGrid) {
      if (interrupted && wholeGrid && interrupted.grid === wholeGrid.key)
        useRuns.setState({ viewerMode: 'results' });
      interrupted = undefined;
    }
  });
  useEditor.subscribe(({ selectedNodes }, previous) => {
    if (selectedNodes !== previous.selectedNodes && useView.getState().held)
      useView.setState({ held: undefined });
  });
}

export function loadWhatIsViewed(): void {
  previewTheSelection();
  startAfreshWithEachDocument();
  showPreviews();
  showResults();
}
