import { create } from 'zustand';
import { quote } from '../../engine/expression/wording.ts';
import type { RunInfo } from '../../host/protocol.ts';
import { confirm } from './dialogs.ts';
import { currentGraph, documentId, edit, useEditor } from './editor.ts';
import { host, isRefusal } from './host.ts';
import { notify } from './notices.ts';
import { flushEdits } from './storage.ts';

interface RunsState {
  /** Oldest first. */
  runs: RunInfo[];
  viewedRun?: number;
  viewerMode: 'grid' | 'results';
  /** The user is looking at a finished point of a study, so the next points start out of sight. */
  keepsView?: boolean;
}

export const useRuns = create<RunsState>(() => ({ runs: [], viewerMode: 'grid' }));

/** Whether it is going on this computer. */
export function isActive({ status, job }: RunInfo): boolean {
  return !job && (status === 'running' || status === 'paused' || status === 'stopping');
}

export function activeRun({ runs }: RunsState): RunInfo | undefined {
  return runs.find(isActive);
}

export function viewedRun({ runs, viewedRun: id }: RunsState): RunInfo | undefined {
  return runs.find((run) => run.id === id);
}

/** The viewed run, if it was broken off. */
export function resumableRun(state: RunsState): RunInfo | undefined {
  const run = viewedRun(state);
  return run?.resumable ? run : undefined;
}

export function runTitle({ id, name }: RunInfo): string {
  return name || `Run ${id}`;
}

export function viewRun(id: number): void {
  useRuns.setState({ viewedRun: id, viewerMode: 'results', keepsView: false });
}

export function loadRuns(runs: RunInfo[]): void {
  useRuns.setState({ runs, viewedRun: runs.at(-1)?.id, viewerMode: runs.length > 0 ? 'results' : 'grid' });
}

/** A run comes into view when it starts, not while it waits in the queue. */
export function receiveRun(run: RunInfo): void {
  const { runs, keepsView } = useRuns.getState();
  const known = runs.find(({ id }) => id === run.id);
  useRuns.setState({ runs: known ? runs.with(runs.indexOf(known), run) : [...runs, run] });
  if (isActive(run) && !(known && isActive(known)) && !(keepsView && known?.status === 'queued'))
    viewRun(run.id);
}

export function forgetRun(id: number): void {
  const { runs, viewedRun: viewed } = useRuns.getState();
  const others = runs.filter((run) => run.id !== id);
  if (viewed === id) loadRuns(others);
  else useRuns.setState({ runs: others });
}

/** Runs the graph as it is now, after any runs that are going or queued. */
export async function startRun(): Promise<void> {
  const document = documentId();
  if (document === undefined) return;
  await flushEdits();
  try {
    const run = await host.request('startRun', { document, graph: currentGraph() });
    if (run.status === 'queued') notify('info', `${runTitle(run)} is queued, with the graph as it is now.`);
  } catch (error) {
    if (!isRefusal(error, 'not-runnable')) throw error;
    useEditor.setState({ problemsOpen: true });
    notify('warning', 'The graph cannot run yet. Click a problem in the list to go to it.');
  }
}

/** Starts a run, or resumes the one that is paused. Its state comes back as events. */
export async function run(): Promise<void> {
  const active = activeRun(useRuns.getState());
  if (active === undefined) await startRun();
  else if (active.status === 'paused') await resumeRun(active.id);
}

export async function pause(): Promise<void> {
  const active = activeRun(useRuns.getState());
  if (active?.status === 'running') await host.request('pauseRun', { run: active.id });
}

export async function stop(): Promise<void> {
  const active = activeRun(useRuns.getState());
  if (active !== undefined) await host.request('stopRun', { run: active.id });
}

export async function resumeRun(run: number): Promise<void> {
  await host.request('resumeRun', { run });
}

export async function deleteRun(run: RunInfo): Promise<void> {
  const message = `${isActive(run) || run.job ? 'It is stopped, and its' : 'Its'} results and its copy of the graph are deleted. This cannot be undone.`;
  if (await confirm(`Delete ${quote(runTitle(run))}?`, message, 'Delete'))
    await host.request('deleteRun', { run: run.id });
}

/** An ordinary edit, so Undo takes it back. */
export async function restoreRunGraph(run: RunInfo): Promise<void> {
  const { graph } = await host.request('readRun', { run: run.id });
  edit(() => graph);
  viewRun(run.id);
  notify('info', `The graph of ${quote(runTitle(run))} is restored. Undo takes that back.`);
}
