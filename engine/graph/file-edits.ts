import type { GraphDocument, GraphFile, ParameterValue } from './document.ts';
import { unusedName } from './names.ts';
import { splitList } from './sweep.ts';

/** The graph with `file` among its files, and the name that it has there. Another of its name is kept. */
export function addFile(graph: GraphDocument, { name, hash }: GraphFile): [GraphDocument, string] {
  const { files = [] } = graph;
  if (files.some((file) => file.hash === hash && file.name === name)) return [graph, name];
  const free = unusedName(
    name,
    ' ',
    [...files, ...graph.parameters].map((other) => other.name),
  );
  return [{ ...graph, files: [...files, { name: free, hash }] }, free];
}

/** A sweep names files in the rows of its lists and table. */
function namesWithin(value: ParameterValue): unknown[] {
  if (!Array.isArray(value)) return [value];
  return value.flat().flatMap((entry) => (typeof entry === 'string' ? [entry, ...splitList(entry)] : []));
}

/** Drops the files that nothing names. A placeholder's values may all be names of files. */
export function withoutUnusedFiles(graph: GraphDocument): GraphDocument {
  const values = [graph, ...(graph.groups ?? [])].flatMap(({ nodes, parameters }) => [
    ...parameters.map(({ value }) => value),
    ...nodes.flatMap((node) => Object.values(node.parameters).flatMap(namesWithin)),
  ]);
  const files = graph.files?.filter(({ name }) => values.includes(name));
  return files?.length === graph.files?.length ? graph : { ...graph, files };
}
