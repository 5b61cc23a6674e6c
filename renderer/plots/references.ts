import type { ReferenceData } from '../../engine/chart/reference-data.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { changeNode } from '../../engine/graph/edits.ts';
import { GRAPH_LIMITS } from '../../engine/graph/limits.ts';
import { findNode } from '../../engine/graph/sheets.ts';
import { requireModestFile } from '../../engine/import/table-dialect.ts';
import { messageOf } from '../format.ts';
import { currentGraph, edit } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { readReferenceTable } from './reference-table.ts';

const NONE: ReferenceData[] = [];

export function referencesOf(graph: GraphDocument, node: string): ReferenceData[] {
  return findNode(graph, node)?.references ?? NONE;
}

function setReferences(node: string, references: ReferenceData[]): void {
  edit((graph) =>
    changeNode(graph, node, ({ references: _old, ...rest }) =>
      references.length > 0 ? { ...rest, references } : rest,
    ),
  );
}

function others(node: string, name: string): ReferenceData[] {
  return referencesOf(currentGraph(), node).filter((reference) => reference.name !== name);
}

export function removeReference(node: string, name: string): void {
  setReferences(node, others(node, name));
}

/** Moves a column of a file to the front, where it is the abscissa. */
export function chooseAbscissa(node: string, name: string, column: number): void {
  const reorder = ({ columns }: ReferenceData): ReferenceData => ({
    name,
    columns: [columns[column], ...columns.toSpliced(column, 1)],
  });
  setReferences(
    node,
    referencesOf(currentGraph(), node).map((reference) =>
      reference.name === name ? reorder(reference) : reference,
    ),
  );
}

/** Keeps the numbers of each file with an output node. A file of the same name is replaced. */
export async function addReferences(node: string, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      requireModestFile(file.size);
      const columns = readReferenceTable(new Uint8Array(await file.arrayBuffer()));
      if (!findNode(currentGraph(), node))
        throw new InputError('The node of this plot is no longer in the graph.', 'Restore it first.');
      const kept = others(node, file.name);
      if (kept.length >= GRAPH_LIMITS.references)
        throw new InputError(`A plot holds ${GRAPH_LIMITS.references} files at most.`, 'Remove one.');
      setReferences(node, [...kept, { name: file.name, columns }]);
    } catch (error) {
      notify('error', `${quote(file.name)} was not added. ${messageOf(error)}`);
    }
  }
}
