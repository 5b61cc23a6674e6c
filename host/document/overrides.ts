import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, GraphFile } from '../../engine/graph/document.ts';
import { fileHash, readStoredFile } from '../../nodes/embedded-files.ts';
import type { Bundle, Contents } from '../data/contents.ts';
import { readDataFile } from '../data/read-file.ts';
import type { Override } from '../protocol.ts';

/** The graph with these as its parameters' values, and the files that they name among its own. */
export function withOverrides(bundle: Bundle, set: Override[]): Bundle & { overrides: Override[] } {
  const added = new Map<string, Uint8Array>();
  const contents: Contents = (hash) => added.get(hash) ?? bundle.contents(hash);
  let { graph } = bundle;
  const overrides = set.map(({ name, value }): Override => {
    const isListed = graph.files?.some((listed) => listed.name === value) && !existsSync(value);
    if (findParameter(graph, name).kind !== 'file' || isListed) return { name, value };
    const bytes = readDataFile(resolve(value));
    const dataFile = nameAmong(graph, basename(value), fileHash(bytes));
    added.set(dataFile.hash, bytes);
    readStoredFile(dataFile, () => bytes);
    graph = {
      ...graph,
      files: [...(graph.files ?? []).filter((old) => old.name !== dataFile.name), dataFile],
    };
    return { name, value: dataFile.name };
  });
  const values = new Map(overrides.map(({ name, value }) => [name, value]));
  const parameters = graph.parameters.map((old) => ({ ...old, value: values.get(old.name) ?? old.value }));
  return { graph: { ...graph, parameters }, contents, overrides };
}

function findParameter({ parameters }: GraphDocument, name: string): GraphDocument['parameters'][number] {
  const found = parameters.find((parameter) => parameter.name === name);
  if (found) return found;
  const names = parameters.map((parameter) => parameter.name);
  const remedy = names.length > 0 ? `Set one of ${names.join(', ')}.` : 'Leave --set out: it has none.';
  throw new InputError(`The graph has no parameter "${name}".`, remedy, { parameter: name });
}

/** Other nodes may use a file or a parameter of the same name, and must keep it. */
function nameAmong({ files = [], parameters }: GraphDocument, wanted: string, hash: string): GraphFile {
  const taken = [...files.filter((file) => file.hash !== hash), ...parameters].map(({ name }) => name);
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = wanted.replace(/(\.[^.]*)?$/, `-${count}$1`);
  return { name, hash };
}
