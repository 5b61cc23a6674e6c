import { create } from 'zustand';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { GridMeasure, GridPreview, PointFindings, Sketch } from '../../host/protocol.ts';
import { constantsAt, useAnalysis } from '../state/analysis.ts';
import { useEditor } from '../state/editor.ts';
import { host } from '../state/host.ts';
import { reportFailure } from '../state/notices.ts';
import { useRuns } from '../state/runs.ts';
import { useTheme } from '../styles/theme.ts';
import type { Ray } from './extraction/pick.ts';
import type { GridDrawing, GridOrder } from './extraction/studio.ts';
import { timeOf, useMotion } from './motion.ts';
import { onChange } from './on-change.ts';
import { PALETTES } from './palette.ts';
import { positionsIn, selectedParameter } from './selected-parameters.ts';
import { useViewerSettings } from './settings.ts';
import { askStudio } from './studio-client.ts';
import { useView } from './view.ts';

export interface ShownGrid extends Partial<GridDrawing> {
  /** With the grid and the findings of `time`. */
  preview: GridPreview;
  time: number;
  /** What would stop a run at that time, if it is not the start. */
  fault?: Diagnostic;
  /** Set when it is the selected node's own. */
  node?: string;
  measure?: GridMeasure;
}

/** What has been extracted. It trails the user's choice, so the picture is never half there. */
export const useShownGrid = create<{ shown?: ShownGrid; examined?: PointFindings; isBusy?: boolean }>(
  () => ({}),
);

function orderFor(preview: GridPreview, whole: GridPreview | undefined, time: number): GridOrder {
  const { gridColouring: colouring, gridSurfaces, display } = useViewerSettings.getState();
  const sketches = preview.sketches ?? [];
  const isOverPlane = sketches.every(({ dimension }) => dimension === 2) && whole?.grid?.dimension === 2;
  const source = preview.grid || !isOverPlane ? preview : whole;
  return {
    grid:
      source.grid && source.key !== null
        ? { key: source.key, view: source.grid, time, sweep: source.motion?.sweep }
        : undefined,
    sketches,
    slices: display.slices,
    surfaces: gridSurfaces,
    pointTypes: colouring === 'types',
    measure: colouring === 'patches' || colouring === 'types' || !preview.grid ? undefined : colouring,
    palette: PALETTES[useTheme.getState()],
  };
}

/** A node that refuses its points has no sketch. The line through them is shown, so that they can be dragged back. */
function selectedPreview(): { node: string; preview: GridPreview } | undefined {
  const analysis = useAnalysis.getState();
  const target = selectedParameter(useEditor.getState(), 'points');
  if (analysis.nodeGrid || !target) return analysis.nodeGrid;
  const isRefused = analysis.diagnostics.some(
    ({ node, severity }) => node === target.node && severity === 'error',
  );
  if (!isRefused && !useView.getState().held) return undefined;
  const positions = positionsIn(target, constantsAt(analysis, target.node)).filter((point) =>
    point.every(Number.isFinite),
  );
  const dimension = target.parameter.components.length === 3 ? 3 : 2;
  const sketches: Sketch[] = [{ dimension, lines: [new Float32Array(positions.flat())], surfaces: [] }];
  const preview = {
    superseded: false,
    key: positions.join(),
    grid: null,
    sketches,
    summary: null,
    diagnostics: [],
  };
  return { node: target.node, preview };
}

/** A grid that cannot be built at that time is left as it starts, beside the reason. */
async function movedTo(preview: GridPreview, time: number): Promise<GridPreview> {
  if (time === 0 || preview.key === null) return preview;
  const moved = await host.request('moveGrid', { grid: preview.key, time });
  return moved.grid ? { ...preview, ...moved } : { ...preview, diagnostics: moved.diagnostics };
}

async function draw(): Promise<void> {
  const { wholeGrid } = useAnalysis.getState();
  const nodeGrid = selectedPreview();
  const atStart = nodeGrid?.preview ?? wholeGrid;
  if (useRuns.getState().viewerMode !== 'grid' && atStart !== undefined) return;
  const time = timeOf(atStart?.motion, useMotion.getState().share);
  const preview = atStart && (await movedTo(atStart, time));
  const fault = time > 0 ? preview?.diagnostics.find(({ severity }) => severity === 'error') : undefined;
  const order =
    preview && (preview.grid || preview.sketches) ? orderFor(preview, wholeGrid, time) : undefined;
  useShownGrid.setState({ isBusy: order?.measure !== undefined && !useMotion.getState().playing });
  try {
    const drawing = order && (await askStudio('drawGrid', order));
    useShownGrid.setState(({ shown, examined }) => ({
      shown: preview && { preview, time, fault, node: nodeGrid?.node, measure: order?.measure, ...drawing },
      examined: shown?.preview.key === preview?.key && shown?.time === time ? examined : undefined,
    }));
  } finally {
    useShownGrid.setState({ isBusy: false });
  }
}

function inputs(): unknown[] {
  const { wholeGrid } = useAnalysis.getState();
  const nodeGrid = selectedPreview();
  const { gridColouring, gridSurfaces, display } = useViewerSettings.getState();
  const { viewerMode } = useRuns.getState();
  const previews = [nodeGrid?.preview, wholeGrid].map(
    (one) => one && JSON.stringify([one.key, one.diagnostics, one.motion?.endTime]),
  );
  return [
    ...previews,
    nodeGrid?.node,
    gridColouring,
    gridSurfaces,
    display.slices,
    viewerMode,
    useMotion.getState().share,
    useTheme.getState(),
  ];
}

export function showPreviews(): void {
  onChange([useAnalysis, useEditor, useViewerSettings, useRuns, useTheme, useMotion], inputs, draw);
}

let examinations = 0;

/** Asks the host about the vertex under the pointer. */
export async function examine(ray: Ray): Promise<void> {
  const examination = ++examinations;
  const { preview, time } = useShownGrid.getState().shown ?? {};
  const grid = preview?.key;
  try {
    const vertex = await askStudio('pickVertex', ray);
    const examined =
      grid && vertex ? await host.request('explainPoint', { grid, time, ...vertex }) : undefined;
    const { shown } = useShownGrid.getState();
    if (examination === examinations && grid === shown?.preview.key && time === shown?.time)
      useShownGrid.setState({ examined });
  } catch (error) {
    reportFailure(error);
  }
}
