import { create } from 'zustand';
import type { HostEvent } from '../../host/protocol.ts';
import { messageOf } from '../format.ts';
import { analyse, analyseEveryEdit, useAnalysis } from './analysis.ts';
import { documentId, useEditor } from './editor.ts';
import { receiveDocument } from './files.ts';
import { host } from './host.ts';
import { notify, reportFailure } from './notices.ts';
import { followViewedRun } from './results.ts';
import { activeRun, forgetRun, receiveRun, useRuns } from './runs.ts';
import { followEdit, hasUnstoredEdits, storeEveryEdit } from './storage.ts';

export const useSession = create<{ connected: boolean; startFailure?: string; exportPercent?: number }>(
  () => ({ connected: true }),
);

function receive(event: HostEvent): void {
  switch (event.type) {
    case 'document':
      if (!useSession.getState().connected) analyse();
      useSession.setState({ connected: true });
      receiveDocument(event.document);
      break;
    case 'status':
      if (event.status.id === documentId()) useEditor.setState({ status: event.status });
      break;
    case 'edit':
      followEdit(event.window).catch(reportFailure);
      break;
    case 'run':
      receiveRun(event.run);
      break;
    case 'run-deleted':
      forgetRun(event.run);
      break;
    case 'export-progress':
      useSession.setState({ exportPercent: event.percent });
      break;
    case 'notice':
      notify(event.diagnostic.severity, event.diagnostic.message);
  }
}

function askBeforeClosing(event: BeforeUnloadEvent): void {
  const { status } = useEditor.getState();
  // Electron shows no prompt for this event, and there unsaved work comes back as a draft.
  const isUnsaved = window.patchworkShell === undefined && (status?.unsaved || status?.unsavedRuns);
  if (isUnsaved || hasUnstoredEdits()) event.preventDefault();
}

/** Shows the grid when an edit changes it, unless a run is being watched. */
function showGridWhenEdited(): void {
  useAnalysis.subscribe(({ wholeGrid }, previous) => {
    const hasChanged =
      previous.wholeGrid !== undefined && wholeGrid && wholeGrid.key !== previous.wholeGrid.key;
    if (hasChanged && activeRun(useRuns.getState()) === undefined) useRuns.setState({ viewerMode: 'grid' });
  });
}

export async function startSession(): Promise<void> {
  try {
    useEditor.setState({ catalogue: await host.request('catalogue', {}) });
  } catch (error) {
    useSession.setState({ startFailure: messageOf(error) });
    return;
  }
  storeEveryEdit();
  analyseEveryEdit();
  showGridWhenEdited();
  followViewedRun();
  host.subscribe(receive, () => useSession.setState({ connected: false }));
  addEventListener('beforeunload', askBeforeClosing);
}
