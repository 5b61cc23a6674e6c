import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import type { GraphDocument, GraphFile } from '../../engine/graph/document.ts';
import { fileHash, readStoredFile } from '../../nodes/embedded-files.ts';
import { compileOnHost } from '../compile.ts';
import type { Bundle, Contents } from '../data/contents.ts';
import { locate, readSource, type Source } from '../document/source.ts';
import type { Override } from '../protocol.ts';
import { CLUSTER_MEMORY_BYTES } from '../run/job.ts';
import { readDataFile } from './inspect.ts';
import type { OutputOptions } from './output.ts';

export interface GraphOptions extends OutputOptions {
  set?: Override[];
  /** The graph is then not held to this computer's memory. */
  cluster?: string;
}

/** The source's graph, with the overrides as its parameters' values and their files among its own. */
export interface Loaded extends Bundle {
  source: Source;
  overrides: Override[];
  compilation: Compilation;
}

export function load(file: string, { set = [], cluster }: GraphOptions): Loaded {
  const source = readSource(locate(file));
  const added = new Map<string, Uint8Array>();
  const contents: Contents = (hash) => added.get(hash) ?? source.contents(hash);
  let { graph } = source;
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
  graph = { ...graph, parameters };
  const memoryLimit = cluster === undefined ? undefined : CLUSTER_MEMORY_BYTES;
  return { source, graph, contents, overrides, compilation: compileOnHost(graph, contents, memoryLimit) };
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
