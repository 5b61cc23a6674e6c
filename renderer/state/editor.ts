import { create } from 'zustand';
import type { Place } from '../../engine/diagnostic.ts';
import type { Catalogue } from '../../engine/graph/catalogue.ts';
import { emptyGraph, type GraphDocument, type GraphGroup } from '../../engine/graph/document.ts';
import { describeNode, nodeTitle, wireKey } from '../../engine/graph/edits.ts';
import { withGroups } from '../../engine/graph/ports.ts';
import {
  changeSheet,
  findNode,
  pathsDownTo,
  pathTo,
  type SheetChange,
  sheetAt,
  splitPath,
  TOP,
} from '../../engine/graph/sheets.ts';
import type { DocumentStatus } from '../../host/protocol.ts';
import { type History, recorded, redone, startHistory, undone } from './history.ts';

export interface EditorState {
  /** As the host declares it. `useCatalogue` adds the graph's groups. */
  catalogue: Catalogue;
  /** Absent until the host has sent a document. */
  status?: DocumentStatus;
  history: History<GraphDocument>;
  /** The path of the sheet that the canvas shows. All that is selected lies on it. */
  sheet: string;
  /** By path. */
  selectedNodes: ReadonlySet<string>;
  /** By `wireKey`. */
  selectedWires: ReadonlySet<string>;
  selectedNotes: ReadonlySet<string>;
  /** What the canvas and the inspector should bring into view. Each request is a new object. */
  revealed?: Place;
  problemsOpen: boolean;
}

const NOTHING: ReadonlySet<string> = new Set();
export const NO_SELECTION = {
  selectedNodes: NOTHING,
  selectedWires: NOTHING,
  selectedNotes: NOTHING,
  revealed: undefined,
};

export const useEditor = create<EditorState>(() => ({
  catalogue: { families: [], portTypes: [], nodes: [] },
  history: startHistory(emptyGraph()),
  sheet: TOP,
  ...NO_SELECTION,
  problemsOpen: false,
}));

export function documentId(): string | undefined {
  return useEditor.getState().status?.id;
}

export function currentGraph(): GraphDocument {
  return useEditor.getState().history.present;
}

export function useGraph(): GraphDocument {
  return useEditor((state) => state.history.present);
}

export function sheetOf({ history, sheet }: EditorState): GraphDocument | GraphGroup {
  return sheetAt(history.present, sheet) ?? history.present;
}

export function currentSheet(): GraphDocument | GraphGroup {
  return sheetOf(useEditor.getState());
}

let extended: { declared: Catalogue; groups?: GraphGroup[]; text: string; catalogue: Catalogue } | undefined;

/** It keeps its identity until a group's ports or form change, so that cards are not drawn again. */
export function catalogueOf({ catalogue: declared, history: { present } }: EditorState): Catalogue {
  if (extended?.declared !== declared || extended.groups !== present.groups) {
    const made = withGroups(declared, present);
    const text = JSON.stringify(made.nodes.slice(declared.nodes.length));
    const catalogue = extended?.declared === declared && extended.text === text ? extended.catalogue : made;
    extended = { declared, groups: present.groups, text, catalogue };
  }
  return extended.catalogue;
}

export function currentCatalogue(): Catalogue {
  return catalogueOf(useEditor.getState());
}

export function useCatalogue(): Catalogue {
  return useEditor(catalogueOf);
}

export function titleAt(state: EditorState, path: string): string | undefined {
  const node = findNode(state.history.present, path);
  return node && nodeTitle(node, describeNode(catalogueOf(state), node));
}

export function useNodeTitle(path: string | undefined): string | undefined {
  return useEditor((state) => (path === undefined ? undefined : titleAt(state, path)));
}

export function soleSelectedNode({ selectedNodes }: EditorState): string | undefined {
  return selectedNodes.size === 1 ? [...selectedNodes][0] : undefined;
}

export function loadGraph(status: DocumentStatus, graph: GraphDocument): void {
  useEditor.setState({
    status,
    history: startHistory(graph),
    sheet: TOP,
    ...NO_SELECTION,
    problemsOpen: false,
  });
}

function stillPresent(selected: ReadonlySet<string>, present: () => string[]): ReadonlySet<string> {
  const kept = selected.size === 0 ? [] : present().filter((key) => selected.has(key));
  return kept.length === selected.size ? selected : new Set(kept);
}

function setHistory(history: History<GraphDocument>): void {
  useEditor.setState((state) => {
    const sheet = pathsDownTo(state.sheet).findLast((path) => sheetAt(history.present, path)) ?? TOP;
    const { nodes, wires, notes = [] } = sheetOf({ ...state, history, sheet });
    return {
      history,
      sheet,
      selectedNodes: stillPresent(state.selectedNodes, () => nodes.map(({ id }) => pathTo(sheet, id))),
      selectedWires: stillPresent(state.selectedWires, () => wires.map(wireKey)),
      selectedNotes: stillPresent(state.selectedNotes, () => notes.map(({ id }) => id)),
    };
  });
}

/** Successive edits with the same `gesture` are undone together, until `endGesture`. */
export function edit(
  change: (graph: GraphDocument, catalogue: Catalogue) => GraphDocument,
  gesture?: string,
): void {
  const { history } = useEditor.getState();
  setHistory(recorded(history, change(history.present, currentCatalogue()), gesture));
}

/** Edits the sheet that the canvas shows. */
export function editSheet(change: SheetChange, gesture?: string): void {
  edit((graph) => changeSheet(graph, useEditor.getState().sheet, change), gesture);
}

/** Puts a graph of the same meaning in place of the present one, with no step to undo. */
export function amendGraph(present: GraphDocument): void {
  setHistory({ ...useEditor.getState().history, present });
}

export function endGesture(): void {
  if (useEditor.getState().history.gesture === undefined) return;
  useEditor.setState(({ history }) => ({ history: { ...history, gesture: undefined } }));
}

/** Makes the edits of `act` one step to undo, apart from any typing before and after. */
export function inOneStep(act: () => void): void {
  endGesture();
  act();
  endGesture();
}

export function undo(): void {
  setHistory(undone(useEditor.getState().history));
}

export function redo(): void {
  setHistory(redone(useEditor.getState().history));
}

/** Shows the sheet of the first, and selects those that lie on it. */
export function selectNodes(paths: string[]): void {
  const present = paths.filter((path) => findNode(currentGraph(), path));
  const sheet = present.length > 0 ? splitPath(present[0])[0] : useEditor.getState().sheet;
  const selectedNodes = new Set(present.filter((path) => splitPath(path)[0] === sheet));
  useEditor.setState({ ...NO_SELECTION, sheet, selectedNodes });
}

export function showSheet(sheet: string): void {
  if (sheetAt(currentGraph(), sheet)) useEditor.setState({ ...NO_SELECTION, sheet });
}

export function reveal(place: Place): void {
  if (place.node === undefined) showSheet(TOP);
  else selectNodes([place.node]);
  useEditor.setState({ revealed: { ...place } });
}
