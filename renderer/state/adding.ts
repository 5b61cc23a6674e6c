import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { Catalogue, NodeDescription } from '../../engine/graph/catalogue.ts';
import type { GraphDocument, GraphNode, Position, Wire } from '../../engine/graph/document.ts';
import { addNode, addNote } from '../../engine/graph/edits.ts';
import { addFile } from '../../engine/graph/file-edits.ts';
import { KIND_NAMES } from '../../engine/graph/files.ts';
import { requireModestNesting } from '../../engine/graph/grouping.ts';
import { changeSheet, groupsUsedBy, isTerminal, sheetAt, TOP } from '../../engine/graph/sheets.ts';
import { connect, fittingPort, insertInWire, type LooseEnd, wireFrom } from '../../engine/graph/wiring.ts';
import { freePosition } from '../canvas/geometry.ts';
import { importFile } from './data-files.ts';
import { catalogueOf, currentSheet, type EditorState, useEditor } from './editor.ts';
import { reportFailure } from './notices.ts';
import { editAndSelectAdded } from './selection.ts';

/** How a new node is to be wired, where it fits. */
export interface Attachment {
  end?: LooseEnd;
  into?: Wire;
}

/** Terminals belong inside a group, and no group may come to hold itself. */
export function nodesOnOffer(state: EditorState): NodeDescription[] {
  const graph = state.history.present;
  const open = sheetAt(graph, state.sheet);
  const holdsOpen = ({ type }: NodeDescription): boolean =>
    groupsUsedBy(graph, { nodes: [{ type }] }).some((group) => group === open);
  return catalogueOf(state).nodes.filter((node) =>
    isTerminal(node) ? state.sheet !== TOP : !holdsOpen(node),
  );
}

function withNode(
  graph: GraphDocument,
  catalogue: Catalogue,
  description: NodeDescription,
  { x, y }: Position,
  { end, into }: Attachment,
  values?: GraphNode['parameters'],
): GraphDocument {
  return changeSheet(graph, useEditor.getState().sheet, (old) => {
    const sheet = addNode(old, description, { x: Math.round(x), y: Math.round(y) }, values);
    const node = sheet.nodes[sheet.nodes.length - 1].id;
    if (into) return insertInWire(sheet, catalogue, into, node, description);
    const port = end && fittingPort(sheet, catalogue, end, description);
    return end && port !== undefined ? connect(sheet, catalogue, wireFrom(end, { node, port })) : sheet;
  });
}

export function placeNode(
  description: NodeDescription,
  position: Position,
  attachment: Attachment = {},
): void {
  try {
    editAndSelectAdded((graph, catalogue) => {
      const placed = withNode(graph, catalogue, description, position, attachment);
      requireModestNesting(placed);
      return placed;
    });
  } catch (error) {
    reportFailure(error);
  }
}

export function placeNote({ x, y }: Position): void {
  const position = { x: Math.round(x), y: Math.round(y) };
  editAndSelectAdded((graph) =>
    changeSheet(graph, useEditor.getState().sheet, (sheet) => addNote(sheet, { position })),
  );
}

/** Adds the node that reads this kind of file. One that needs no other input or switch for it comes first. */
export async function placeDataFile(dropped: File, position: Position): Promise<void> {
  const { file, kind } = await importFile(dropped);
  const readers = useEditor
    .getState()
    .catalogue.nodes.flatMap((description) =>
      description.parameters
        .filter((parameter) => parameter.kind === 'file' && parameter.accepts === kind)
        .map((parameter) => ({ description, parameter })),
    );
  const effort = ({ description, parameter }: (typeof readers)[number]): number =>
    description.inputs.length + Number(parameter.when !== undefined);
  const reader = readers.toSorted((a, b) => effort(a) - effort(b)).at(0);
  if (!reader)
    throw new InputError(
      `${quote(file.name)} is ${KIND_NAMES[kind]}, which no node reads.`,
      'Drop another kind of file.',
    );
  const { name, when } = reader.parameter;
  editAndSelectAdded((old, catalogue) => {
    const [graph, fileName] = addFile(old, file);
    const values = { [name]: fileName, ...(when && { [when.parameter]: when.isOneOf[0] }) };
    return withNode(
      graph,
      catalogue,
      reader.description,
      freePosition(currentSheet().nodes, position),
      {},
      values,
    );
  });
}
