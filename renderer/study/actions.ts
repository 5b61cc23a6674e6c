import { quote } from '../../engine/expression/wording.ts';
import { TOP } from '../../engine/graph/sheets.ts';
import { SWEEP_TYPE } from '../../engine/graph/sweep.ts';
import { sweepsIn } from '../../engine/study/graphs.ts';
import type { Study, StudyRequest } from '../../engine/study/study.ts';
import { RequestError } from '../../host/protocol.ts';
import { canvasView, useCanvas } from '../canvas/canvas-view.ts';
import { freePosition } from '../canvas/geometry.ts';
import { useResultsTab } from '../plots/results-tab.ts';
import { download } from '../project/download.ts';
import { placeNode } from '../state/adding.ts';
import { confirm } from '../state/dialogs.ts';
import { currentCatalogue, currentGraph, documentId, reveal, showSheet, useEditor } from '../state/editor.ts';
import { host } from '../state/host.ts';
import { notify } from '../state/notices.ts';
import { useRuns } from '../state/runs.ts';
import { flushEdits } from '../state/storage.ts';
import { shownStudy, useStudies } from './state.ts';

export function showStudy(chosen?: number): void {
  useStudies.setState({ chosen });
  useResultsTab.setState('study', true);
  useCanvas.setState({ isEnlarged: false });
}

export async function startStudy(request: StudyRequest): Promise<void> {
  const document = documentId();
  if (document === undefined) return;
  await flushEdits();
  const { cluster } = useStudies.getState();
  const done = new Set(
    useRuns.getState().runs.flatMap(({ id, status }) => (status === 'completed' ? id : [])),
  );
  try {
    const { id, runs } = await host.request('startStudy', {
      document,
      graph: currentGraph(),
      request,
      cluster,
    });
    showStudy(id);
    if (runs.every((run) => done.has(run.id))) notify('info', 'Every point has been computed already.');
  } catch (error) {
    if (error instanceof RequestError && error.diagnostics[0]?.node) reveal(error.diagnostics[0]);
    throw error;
  }
}

export function addSweep(): void {
  const description = currentCatalogue().nodes.find(({ type }) => type === SWEEP_TYPE);
  showSheet(TOP);
  if (description) placeNode(description, freePosition(currentGraph().nodes, canvasView().insertionPoint()));
}

/** The selected sweep, or else the one that is shown, or else the first. */
export function runSweep(): Promise<void> | undefined {
  const sweeps = sweepsIn(currentGraph()).map(({ id }) => id);
  const wanted = [...useEditor.getState().selectedNodes, shownStudy(useStudies.getState())?.node];
  const node = wanted.find((id) => id !== undefined && sweeps.includes(id)) ?? sweeps.at(0);
  return node === undefined ? undefined : startStudy({ kind: 'sweep', node });
}

export async function resumeStudy({ id }: Study, finer = false): Promise<void> {
  showStudy(
    (await host.request('resumeStudy', { study: id, finer, cluster: useStudies.getState().cluster })).id,
  );
}

export async function deleteStudy({ id, name }: Study): Promise<void> {
  const message =
    'The runs that it made are deleted too, unless another study uses them. This cannot be undone.';
  if (await confirm(`Delete the study ${quote(name)}?`, message, 'Delete'))
    await host.request('deleteStudy', { study: id });
}

export async function saveTable({ id, name }: Study): Promise<void> {
  const { csv } = await host.request('readStudyTable', { study: id });
  download(new Blob([csv], { type: 'text/csv' }), name, 'csv');
}

export async function saveReport(): Promise<void> {
  await flushEdits();
  const body = { run: useRuns.getState().viewedRun, study: shownStudy(useStudies.getState())?.id };
  const { html } = await host.request('makeReport', body);
  download(new Blob([html], { type: 'text/html' }), 'report', 'html');
}
