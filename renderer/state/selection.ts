// What can be done with the selected nodes, wires and notes.

import type { GraphDocument, GraphNode } from '../../engine/graph/document.ts';
import { type Elements, setBypassed } from '../../engine/graph/edits.ts';
import { withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { appendPart, partOf } from '../../engine/graph/fragment.ts';
import { groupNodes, removeFromSheet, ungroupNode } from '../../engine/graph/grouping.ts';
import { requireWithinLimits } from '../../engine/graph/limits.ts';
import { changeSheet, groupOf, isTerminal, pathTo, splitPath, TOP } from '../../engine/graph/sheets.ts';
import { canvasView } from '../canvas/canvas-view.ts';
import { freePosition } from '../canvas/geometry.ts';
import { currentGraph, currentSheet, edit, selectNodes, showSheet, useEditor } from './editor.ts';

/** Copies go to the free place that is nearest to this. */
const DUPLICATE_OFFSET = { x: 0, y: 60 };

/** By their ids on the sheet that is shown. */
export function selectedElements(): Required<Elements> {
  const { selectedNodes, selectedWires: wires, selectedNotes: notes } = useEditor.getState();
  return { nodes: new Set([...selectedNodes].map((path) => splitPath(path)[1])), wires, notes };
}

export function hasSelected(...kinds: (keyof Elements)[]): boolean {
  const selected = selectedElements();
  return kinds.some((kind) => selected[kind].size > 0);
}

/** With their paths for ids. */
function selectedNodes(): GraphNode[] {
  const { sheet } = useEditor.getState();
  return partOf(currentSheet(), selectedElements()).nodes.map((node) => ({
    ...node,
    id: pathTo(sheet, node.id),
  }));
}

export function selectedInstances(): string[] {
  return selectedNodes().flatMap(({ id, type }) => (groupOf(currentGraph(), type) ? [id] : []));
}

function select(nodes: { id: string }[], notes: { id: string }[] = []): void {
  const { sheet } = useEditor.getState();
  selectNodes(nodes.map(({ id }) => pathTo(sheet, id)));
  useEditor.setState({ selectedNotes: new Set(notes.map(({ id }) => id)) });
}

export function selectAll(): void {
  select(currentSheet().nodes, currentSheet().notes);
}

/** Makes one edit, within the limits of a graph, and selects what it adds to the sheet. */
export function editAndSelectAdded(change: Parameters<typeof edit>[0]): void {
  const before = currentSheet();
  edit((graph, catalogue) => {
    const changed = change(graph, catalogue);
    requireWithinLimits(changed);
    return changed;
  });
  const added = (kind: 'nodes' | 'notes'): { id: string }[] => {
    const old = new Set(before[kind]?.map(({ id }) => id));
    return [...(currentSheet()[kind] ?? [])].filter(({ id }) => !old.has(id));
  };
  select(added('nodes'), added('notes'));
}

export function duplicateSelection(): void {
  const part = partOf(currentSheet(), selectedElements());
  const offset = freePosition(
    currentSheet().nodes,
    DUPLICATE_OFFSET,
    part.nodes.map(({ position }) => position),
  );
  editAndSelectAdded((graph, catalogue) =>
    changeSheet(graph, useEditor.getState().sheet, (sheet) => appendPart(sheet, catalogue, part, offset)[0]),
  );
  canvasView().showSelection();
}

export function deleteSelection(): void {
  edit((graph) => withoutUnusedFiles(removeFromSheet(graph, useEditor.getState().sheet, selectedElements())));
}

/** Bypasses them all, or if all are bypassed, none. */
export function toggleBypass(): void {
  const nodes = selectedNodes().filter((node) => !isTerminal(node));
  const bypassed = nodes.some((node) => !node.bypassed);
  edit((graph) => nodes.reduce((old: GraphDocument, { id }) => setBypassed(old, id, bypassed), graph));
}

export function groupSelection(): void {
  editAndSelectAdded((graph, catalogue) =>
    groupNodes(graph, catalogue, useEditor.getState().sheet, selectedElements()),
  );
}

export function ungroupSelection(): void {
  const instances = selectedInstances();
  editAndSelectAdded((graph, catalogue) =>
    instances.reduce((old, path) => ungroupNode(old, catalogue, path), graph),
  );
}

export function enterGroup(): void {
  for (const path of selectedInstances().slice(0, 1)) showSheet(path);
}

export function leaveGroup(): void {
  const { sheet } = useEditor.getState();
  if (sheet !== TOP) selectNodes([sheet]);
}
