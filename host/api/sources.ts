// Graphs as a script gives them, and as it reads and writes them.

import { resolve } from 'node:path';
import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, Numeric } from '../../engine/graph/document.ts';
import { validateGraph } from '../../engine/graph/schema.ts';
import { compileOnHost } from '../compile.ts';
import { embed, unpack } from '../data/contents.ts';
import { writeGraphFile } from '../document/graph-file.ts';
import { withOverrides } from '../document/overrides.ts';
import { locate, readSource } from '../document/source.ts';
import { checkSaveTarget, kindByName } from '../files.ts';
import { buildGrid } from '../preview/build-grid.ts';
import { Graph } from './graph.ts';

/** A string is the path of a project or a graph, or the name of an example. */
export type GraphSource = Graph | GraphDocument | string;

export interface GraphOptions {
  /** Values for the graph's parameters: numbers, expressions, or the paths of data files. */
  set?: Record<string, Numeric>;
}

export function bundleOf(source: GraphSource, { set = {} }: GraphOptions): ReturnType<typeof withOverrides> {
  const overrides = Object.entries(set).map(([name, value]) => ({ name, value: String(value) }));
  if (typeof source === 'string') return withOverrides(readSource(locate(source)), overrides);
  return withOverrides(unpack(source instanceof Graph ? source.build() : validateGraph(source)), overrides);
}

/** The graph as plain data, with its data files in it. */
export function loadGraph(source: GraphSource, options: GraphOptions = {}): GraphDocument {
  return embed(bundleOf(source, options));
}

/** Writes a `.json` file that the editor and the command line open. It replaces any that is there. */
export function saveGraph(source: GraphSource, path: string, options: GraphOptions = {}): void {
  if (kindByName(path) !== 'graph')
    throw new InputError(`"${path}" is not a graph's name.`, 'End it with .json.');
  checkSaveTarget(resolve(path));
  writeGraphFile(resolve(path), bundleOf(source, options));
}

/** The faults of the graph and of its grids. It can run if none is an error. */
export function check(source: GraphSource, options: GraphOptions = {}): Diagnostic[] {
  const { graph, contents } = bundleOf(source, options);
  const { diagnostics, grids } = compileOnHost(graph, contents);
  return [...diagnostics, ...grids.flatMap((spec) => buildGrid(spec).diagnostics)];
}
