import { shallow } from 'zustand/shallow';
import { useAnalysis } from '../state/analysis.ts';
import { useEditor } from '../state/editor.ts';
import { activeRun, useRuns } from '../state/runs.ts';
import { useMotion } from './motion.ts';
import { type Opening, openingOf } from './opening.ts';
import { changeDisplay, showQuantity, useViewerSettings } from './settings.ts';
import { showResults } from './shown-field.ts';
import { showPreviews } from './shown-grid.ts';
import { useView } from './view.ts';

/** Ranges, expressions and the time of a motion mean nothing in another document. */
function startAfresh(): void {
  useViewerSettings.setState(useViewerSettings.getInitialState(), true);
  useMotion.setState(useMotion.getInitialState(), true);
}

function openAs({ field, solidField, isZUp, ...display }: Opening): void {
  showQuantity(field);
  useViewerSettings.setState({ solidQuantity: solidField });
  changeDisplay({ ...display, slices: [{ shown: false }, { shown: isZUp }, { shown: !isZUp }] });
  useView.setState({ isZUp }, true);
}

/** The graph's opening view holds for each new document, and again whenever it is edited. */
function followTheGraph(): void {
  let applied: Opening | undefined;
  useEditor.subscribe(({ status, history: { present } }, previous) => {
    const isNew = status?.id !== previous.status?.id;
    if (isNew) startAfresh();
    else if (present === previous.history.present) return;
    const opening = openingOf(present);
    if (isNew || !shallow(opening, applied)) openAs(opening);
    applied = opening;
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
  followTheGraph();
  showPreviews();
  showResults();
}
