import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, GraphNode, Numeric } from '../../engine/graph/document.ts';
import { addNode, changeNode } from '../../engine/graph/edits.ts';
import { addFile } from '../../engine/graph/parameter-edits.ts';
import { readPointTable } from '../../engine/import/point-table.ts';
import { sweepsIn } from '../../engine/study/graphs.ts';
import { labelsOf } from '../../engine/study/results.ts';
import { SWEEP_TYPE } from '../../engine/study/study.ts';
import { splitList } from '../../engine/study/values.ts';
import { fileHash } from '../../nodes/embedded-files.ts';
import { catalogue } from '../../nodes/index.ts';
import type { Bundle } from '../data/contents.ts';
import { findSweep, proposeStudy } from '../study/design.ts';
import { readDataFile } from './inspect.ts';
import { load } from './load.ts';
import { Exit, printColumns, printJson, remark } from './output.ts';
import { runStudy, type StudyOptions } from './study.ts';

interface SweepOptions extends StudyOptions {
  node?: string;
  vary?: string[][];
  table?: string;
  together?: boolean;
  list?: boolean;
}

function readTable(file: string, { parameters }: GraphDocument): Numeric[][] {
  const bytes = readDataFile(resolve(file));
  try {
    const { rows, notes } = readPointTable(bytes, parameters);
    for (const note of notes) remark(`${file}: ${note}`);
    return rows;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`"${file}" cannot be read.`, error.message) : error;
  }
}

/** Files that `--vary` names are imported. A table may be a stranger's, so it can name only the graph's own. */
function withFiles(bundle: Bundle, lists: string[][]): Bundle & { lists: string[][] } {
  let { graph } = bundle;
  const added = new Map<string, Uint8Array>();
  const adopt = (path: string): string => {
    if (!existsSync(path)) return path;
    const bytes = readDataFile(resolve(path));
    const [extended, name] = addFile(graph, { name: basename(path), hash: fileHash(bytes) });
    graph = extended;
    added.set(fileHash(bytes), bytes);
    return name;
  };
  const named = lists.map(([name, values]) => {
    const isFile = graph.parameters.some((parameter) => parameter.name === name && parameter.kind === 'file');
    return [name, isFile ? splitList(values).map(adopt).join(', ') : values];
  });
  return { graph, contents: (hash) => added.get(hash) ?? bundle.contents(hash), lists: named };
}

function withSweepNode(graph: GraphDocument): GraphDocument {
  const description = catalogue.nodes.find(({ type }) => type === SWEEP_TYPE);
  if (!description || sweepsIn(graph).length > 0) return graph;
  const top = Math.min(0, ...graph.nodes.map(({ position }) => position.y));
  return addNode(graph, description, { x: 0, y: top - 160 });
}

/** The graph with the command line's values in its sweep node, which is added if need be. */
function withOptions(loaded: Bundle, { node, vary, table, together }: SweepOptions): Bundle {
  const hasValues = vary !== undefined || table !== undefined;
  const { graph: withData, contents, lists } = withFiles(loaded, vary ?? []);
  const graph = hasValues ? withSweepNode(withData) : withData;
  const values: GraphNode['parameters'] = {
    ...(hasValues && {
      vary: lists,
      table: table === undefined ? [] : readTable(table, graph),
      combine: 'product',
    }),
    ...(together && { combine: 'together' }),
  };
  const change = (old: GraphNode): GraphNode => ({ ...old, parameters: { ...old.parameters, ...values } });
  return { graph: changeNode(graph, findSweep(graph, node).id, change), contents };
}

export async function sweep(file: string, options: SweepOptions): Promise<Exit> {
  const loaded = load(file, options);
  const proposal = proposeStudy(withOptions(loaded, options), { kind: 'sweep', node: options.node });
  const { parameters, points } = proposal.design;
  const overruled = loaded.overrides.find(({ name }) => parameters.includes(name));
  if (overruled)
    throw new InputError(
      `The sweep varies "${overruled.name}", so --set would have no effect.`,
      'Give its values with --vary.',
    );
  if (!options.list) return runStudy(loaded, proposal, options);
  if (options.json) printJson({ parameters, points, diagnostics: [] });
  else printColumns([parameters, ...points.map((values) => labelsOf(proposal.design, values))]);
  return Exit.success;
}
