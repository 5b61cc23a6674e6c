import type { Compilation } from '../../engine/graph/compilation.ts';
import { compileAnywhere, compileOnHost } from '../compile.ts';
import type { Bundle } from '../data/contents.ts';
import { withOverrides } from '../document/overrides.ts';
import { locate, readSource, type Source } from '../document/source.ts';
import type { Override } from '../protocol.ts';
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
  const bundle = withOverrides(source, set);
  const compilation =
    cluster === undefined ? compileOnHost(bundle.graph, bundle.contents) : compileAnywhere(bundle);
  return { ...bundle, source, compilation };
}
