// Opening documents. Each of these asks about unsaved work first, and resolves to whether it opened one.

import { sweepsIn } from '../../engine/study/graphs.ts';
import type { DocumentState } from '../../host/protocol.ts';
import { useResultsTab } from '../plots/results-tab.ts';
import { hasDocumentName, save, saveAs } from '../project/saving.ts';
import { useStudies } from '../study/state.ts';
import { readUpload } from './data-files.ts';
import { ask, closeDialogs, confirm, showDialog } from './dialogs.ts';
import { documentId, loadGraph, useEditor } from './editor.ts';
import { host, isRefusal } from './host.ts';
import { activeRun, loadRuns, useRuns } from './runs.ts';
import { flushEdits, useStorage } from './storage.ts';

/** A document that is already open keeps its graph, which may be ahead of the host's. */
export function receiveDocument({ graph, runs, studies, ...status }: DocumentState): void {
  if (status.id === documentId()) {
    useEditor.setState({ status });
    useRuns.setState({ runs });
    useStudies.setState({ studies });
    return;
  }
  closeDialogs();
  useStorage.setState({ stored: graph, failure: undefined });
  loadGraph(status, graph);
  loadRuns(runs);
  useStudies.setState({ studies, chosen: undefined, plots: {} });
  useResultsTab.setState(studies.length + sweepsIn(graph).length > 0 ? 'study' : 'plots', true);
}

async function mayStopRun(): Promise<boolean> {
  if (activeRun(useRuns.getState()) === undefined) return true;
  const message = 'A run is going. Leaving this document stops it. It keeps its results, and can be resumed.';
  return confirm('Stop the run?', message, 'Stop and leave');
}

async function settleUnsavedWork(): Promise<'keep' | 'discard' | 'cancel'> {
  const isStored = await flushEdits().then(
    () => true,
    () => false,
  );
  const { status } = useEditor.getState();
  if (!status || (isStored && !status.unsaved && !status.unsavedRuns)) return 'keep';
  const what = [(status.unsaved || !isStored) && 'edits', status.unsavedRuns && 'results'];
  const answer = await ask({
    title: `Save “${status.name}”?`,
    message: `It has ${what.filter(Boolean).join(' and ')} that are not in any file.`,
    choices: ['Don’t save', 'Save'],
  });
  if (answer === undefined) return 'cancel';
  if (answer !== 'Save') return 'discard';
  return (await (status.unsavedRuns || !isStored ? saveAs() : save())) ? 'keep' : 'cancel';
}

async function replaceDocument(
  open: (discard: boolean) => Promise<DocumentState | undefined>,
): Promise<boolean> {
  if (!(await mayStopRun())) return false;
  const decision = await settleUnsavedWork();
  const state = decision === 'cancel' ? undefined : await open(decision === 'discard');
  if (state) receiveDocument(state);
  return state !== undefined;
}

export function newDocument(): Promise<boolean> {
  return replaceDocument((discard) => host.request('newDocument', { discard }));
}

/** Rethrows a failure that no other way of opening gets round. */
async function offerWayRound(error: unknown): Promise<'copy' | 'rescue' | undefined> {
  if (isRefusal(error, 'busy'))
    return (await confirm('The project is in use', error.message, 'Open a copy')) ? 'copy' : undefined;
  if (!isRefusal(error, 'damaged')) throw error;
  const message = `${error.message} Recovering copies what can still be read, and leaves the file as it is.`;
  return (await confirm('The project is damaged', message, 'Recover')) ? 'rescue' : undefined;
}

export async function openPath(path: string): Promise<boolean> {
  const { status } = useEditor.getState();
  if (status?.kind === 'project' && status.path === path) return true;
  return replaceDocument(async (discard) => {
    try {
      return await host.request('openFile', { path, discard });
    } catch (error) {
      const as = await offerWayRound(error);
      return as && host.request('openFile', { path, discard, as });
    }
  });
}

function chooseFile(title: string): Promise<string | null | undefined> {
  return window.patchworkShell?.chooseFileToOpen() ?? showDialog({ kind: 'file', action: 'Open', title });
}

export async function openFile(): Promise<boolean> {
  const path = await chooseFile('Open a project or graph');
  return path ? openPath(path) : false;
}

export async function recoverFile(): Promise<boolean> {
  const path = await chooseFile('Recover a damaged project');
  return path
    ? replaceDocument((discard) => host.request('openFile', { path, discard, as: 'rescue' }))
    : false;
}

export function isDocumentFile(file: File): boolean {
  return hasDocumentName(file.name);
}

/** A browser does not tell where a dropped file is, so there it opens as a copy. */
export async function openDropped(file: File): Promise<boolean> {
  const path = window.patchworkShell?.pathOfFile(file);
  if (path) return openPath(path);
  const upload = await readUpload(file, 'Open it with File > Open.');
  return replaceDocument((discard) => host.request('openUpload', { ...upload, discard }));
}

export function openExample(name: string): Promise<boolean> {
  return replaceDocument((discard) => host.request('openExample', { name, discard }));
}

export function openDraft(id: string): Promise<boolean> {
  return replaceDocument((discard) => host.request('openDraft', { id, discard }));
}
