import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { NodeReport } from '../../engine/graph/compilation.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { meaningOf } from '../../engine/graph/meaning.ts';
import { lookUp } from '../../engine/graph/names.ts';
import { isWithin, pathsDownTo, splitPath } from '../../engine/graph/sheets.ts';
import type { CompileResult, GridPreview } from '../../host/protocol.ts';
import { messageOf } from '../format.ts';
import {
  amendGraph,
  currentGraph,
  documentId,
  type EditorState,
  soleSelectedNode,
  useEditor,
} from './editor.ts';
import { host } from './host.ts';
import { notify } from './notices.ts';
import { delay, serial } from './serial.ts';

const GATHER_MS = 10;
const NOTICEABLE_MS = 300;
const PATIENCE_MS = 700;

/** What the host has found out about the graph as it is being edited. */
interface AnalysisState {
  compilation?: CompileResult;
  /** The graph's own grid. */
  wholeGrid?: GridPreview;
  /** The grid of the selected node, if it has one of its own. */
  nodeGrid?: { node: string; preview: GridPreview };
  isBuildingGrid?: boolean;
  /** The findings of compiling and of building the grid, errors first. */
  diagnostics: Diagnostic[];
}

export const useAnalysis = create<AnalysisState>(() => ({ diagnostics: [] }));

export function reportOn({ compilation }: AnalysisState, node: string): NodeReport | undefined {
  return compilation && lookUp(compilation.nodes, node);
}

/** The parameters with constant values that expressions on a sheet can name. */
export function constantsOn(state: AnalysisState, sheet: string): Record<string, number> {
  const inner = pathsDownTo(sheet).map((instance) => reportOn(state, instance)?.parameters);
  return Object.assign({}, state.compilation?.parameters, ...inner);
}

export function constantsAt(state: AnalysisState, node: string): Record<string, number> {
  return constantsOn(state, splitPath(node)[0]);
}

/** For a group, those of the nodes inside it too. */
export function useNodeDiagnostics(node: string): Diagnostic[] {
  return useAnalysis(
    useShallow(({ diagnostics }) => diagnostics.filter((found) => isWithin(found.node, node))),
  );
}

let compileFailure: Diagnostic[] = [];

function publish(findings: Partial<AnalysisState>): void {
  const { compilation, wholeGrid } = { ...useAnalysis.getState(), ...findings };
  const diagnostics = [
    ...compileFailure,
    ...(compilation?.diagnostics ?? []),
    ...(wholeGrid?.diagnostics ?? []),
  ];
  diagnostics.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  useAnalysis.setState({ ...findings, diagnostics });
}

async function requestPreview(node?: string): Promise<GridPreview> {
  try {
    return await host.request('previewGrid', { graph: currentGraph(), node });
  } catch (error) {
    const diagnostic: Diagnostic = {
      severity: 'warning',
      message: `The grid was not built. ${messageOf(error)}`,
    };
    return { superseded: false, key: null, grid: null, summary: null, diagnostics: [diagnostic] };
  }
}

/** Counts of edits: those that were made, and those that the whole grid shows. */
const edits = { made: 0, shown: 0 };

async function previewWholeGrid(isLatest: () => boolean): Promise<void> {
  const [document, made] = [documentId(), edits.made];
  const slow = setTimeout(() => useAnalysis.setState({ isBuildingGrid: true }), NOTICEABLE_MS);
  const wholeGrid = await requestPreview();
  clearTimeout(slow);
  if (isLatest() && useAnalysis.getState().isBuildingGrid) useAnalysis.setState({ isBuildingGrid: false });
  if (wholeGrid.superseded || document !== documentId() || made <= edits.shown) return;
  edits.shown = made;
  publish({ wholeGrid, isBuildingGrid: false });
}

async function previewSelectedNode(): Promise<void> {
  const node = soleSelectedNode(useEditor.getState());
  const preview = node === undefined ? undefined : await requestPreview(node);
  if (preview?.superseded || node !== soleSelectedNode(useEditor.getState())) return;
  useAnalysis.setState({ nodeGrid: node !== undefined && preview?.key ? { node, preview } : undefined });
}

let rounds = 0;

/** One after the other, because the host drops a preview when it is asked for the next. */
async function previewRound(): Promise<void> {
  const round = ++rounds;
  const isLatest = (): boolean => round === rounds;
  await previewSelectedNode();
  if (isLatest() && edits.shown < edits.made) await previewWholeGrid(isLatest);
}

// Quick grids are waited for, so that they follow a drag. A slow one gives way to the next edit or selection.
const preview = serial(() => Promise.race([previewRound(), delay(PATIENCE_MS)]));

function adopt(upgraded: GraphDocument, compiled: GraphDocument): void {
  if (compiled !== currentGraph()) return void compile();
  amendGraph(upgraded);
  notify('info', 'Some nodes were saved by an earlier Patchwork, and have been brought up to date.');
}

const compile: () => Promise<void> = serial(async () => {
  await delay(GATHER_MS);
  const [document, graph] = [documentId(), currentGraph()];
  try {
    const compilation = await host.request('compile', { graph });
    compileFailure = [];
    if (document !== documentId()) return;
    publish({ compilation });
    if (compilation.upgraded) adopt(compilation.upgraded, graph);
  } catch (error) {
    compileFailure = [{ severity: 'error', message: `The graph was not checked. ${messageOf(error)}` }];
    publish({});
  }
});

export function analyse(): void {
  edits.made++;
  compile();
  preview();
}

/** Labels count, because messages and legends quote them. */
function compiledAspects({ history: { present } }: EditorState): string {
  const { groups = [] } = present;
  const labels = [present, ...groups].map(({ nodes }) => nodes.map((node) => node.label));
  return JSON.stringify([meaningOf(present), labels, groups.map(({ title }) => title)]);
}

export function analyseEveryEdit(): void {
  useEditor.subscribe((state, previous) => {
    const isNewDocument = state.status?.id !== previous.status?.id;
    const isEdited = state.history.present !== previous.history.present;
    if (soleSelectedNode(state) === undefined && useAnalysis.getState().nodeGrid)
      useAnalysis.setState({ nodeGrid: undefined });
    if (isNewDocument) useAnalysis.setState({ diagnostics: [] }, true);
    if (isNewDocument || (isEdited && compiledAspects(state) !== compiledAspects(previous))) analyse();
    else if (soleSelectedNode(state) !== soleSelectedNode(previous)) preview();
  });
}
