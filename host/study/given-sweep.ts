// A sweep whose values come from a command or a script, and not from the graph's own node.

import { existsSync } from 'node:fs';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, GraphNode, Numeric } from '../../engine/graph/document.ts';
import { addNode, changeNode } from '../../engine/graph/edits.ts';
import { SWEEP_TYPE, splitList } from '../../engine/graph/sweep.ts';
import { sweepsIn } from '../../engine/study/graphs.ts';
import { catalogue } from '../../nodes/index.ts';
import type { Bundle } from '../data/contents.ts';
import { withDataFile } from '../data/read-file.ts';
import type { Override } from '../protocol.ts';
import { findSweep, type Proposal, proposeStudy } from './design.ts';

export interface SweepValues {
  node?: string;
  /** Each parameter's name, and its list or range. */
  vary?: string[][];
  table?: Numeric[][];
  together?: boolean;
}

/** Files that the lists name are imported. A table may be a stranger's, so it can name only the graph's own. */
function withFiles(bundle: Bundle, lists: string[][]): Bundle & { lists: string[][] } {
  let extended = bundle;
  const adopt = (path: string): string => {
    if (!existsSync(path)) return path;
    const [next, file] = withDataFile(extended, path);
    extended = next;
    return file.name;
  };
  const named = lists.map(([name, values]) => {
    const isFile = bundle.graph.parameters.some(
      (parameter) => parameter.name === name && parameter.kind === 'file',
    );
    return [name, isFile ? splitList(values).map(adopt).join(', ') : values];
  });
  return { ...extended, lists: named };
}

function withSweepNode(graph: GraphDocument): GraphDocument {
  const description = catalogue.nodes.find(({ type }) => type === SWEEP_TYPE);
  if (!description || sweepsIn(graph).length > 0) return graph;
  const top = Math.min(0, ...graph.nodes.map(({ position }) => position.y));
  return addNode(graph, description, { x: 0, y: top - 160 });
}

/** The graph with these values in its sweep node, which is added if need be. */
function withSweepValues(loaded: Bundle, { node, vary, table, together }: SweepValues): Bundle {
  const hasValues = vary !== undefined || table !== undefined;
  const { graph: withData, contents, lists } = withFiles(loaded, vary ?? []);
  const graph = hasValues ? withSweepNode(withData) : withData;
  const values: GraphNode['parameters'] = {
    ...(hasValues && {
      vary: lists,
      table: table ?? [],
      combine: 'product',
    }),
    ...(together && { combine: 'together' }),
  };
  const change = (old: GraphNode): GraphNode => ({ ...old, parameters: { ...old.parameters, ...values } });
  return { graph: changeNode(graph, findSweep(graph, node).id, change), contents };
}

export function proposeGivenSweep(loaded: Bundle & { overrides: Override[] }, values: SweepValues): Proposal {
  const proposal = proposeStudy(withSweepValues(loaded, values), { kind: 'sweep', node: values.node });
  const overruled = loaded.overrides.find(({ name }) => proposal.design.parameters.includes(name));
  if (overruled)
    throw new InputError(
      `The sweep varies "${overruled.name}", so --set would have no effect.`,
      'Give its values with --vary.',
    );
  return proposal;
}
