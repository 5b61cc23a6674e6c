import { create } from 'zustand';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { messageOf } from '../format.ts';
import { currentGraph, documentId, edit, useEditor } from './editor.ts';
import { host } from './host.ts';
import { delay, serial } from './serial.ts';

const GATHER_MS = 60;
const RETRY_MS = 1500;

const WINDOW_ID = crypto.randomUUID();

interface StorageState {
  /** The last graph that the host is known to have on disk. */
  stored?: GraphDocument;
  /** Why the last attempt failed. Another is on its way. */
  failure?: string;
}

export const useStorage = create<StorageState>(() => ({}));

export function hasUnstoredEdits(): boolean {
  const { stored, failure } = useStorage.getState();
  return stored !== undefined && (stored !== currentGraph() || failure !== undefined);
}

let retry: ReturnType<typeof setTimeout> | undefined;

const storeLatest = serial(async () => {
  await delay(GATHER_MS);
  const document = documentId();
  if (document === undefined || !hasUnstoredEdits()) return;
  const graph = currentGraph();
  const isStillOpen = (): boolean => documentId() === document;
  try {
    const status = await host.request('storeGraph', { document, graph, window: WINDOW_ID });
    if (!isStillOpen()) return;
    useEditor.setState({ status });
    useStorage.setState({ stored: graph, failure: undefined });
  } catch (error) {
    if (!isStillOpen()) return;
    useStorage.setState({ failure: messageOf(error) });
    clearTimeout(retry);
    retry = setTimeout(storeLatest, RETRY_MS);
  }
});

/** Resolves when the host has every edit, and rejects if it could not be given them. */
export async function flushEdits(): Promise<void> {
  if (hasUnstoredEdits()) await storeLatest();
  const { failure } = useStorage.getState();
  if (failure !== undefined) throw new Error(`Your latest edits are not stored yet. ${failure}`);
}

/** Edits that this window has yet to store win. The other window's stay in the history. */
const adoptHostGraph = serial(async () => {
  const before = currentGraph();
  const { id, graph } = await host.request('readDocument', {});
  if (id !== documentId() || before !== currentGraph() || hasUnstoredEdits()) return;
  useStorage.setState({ stored: graph });
  edit(() => graph, 'another window');
});

/** Keeps two windows on one host in step. */
export async function followEdit(window: string): Promise<void> {
  if (window !== WINDOW_ID) await adoptHostGraph();
}

export function storeEveryEdit(): void {
  useEditor.subscribe((state, previous) => {
    if (state.history.present !== previous.history.present) storeLatest();
  });
}
