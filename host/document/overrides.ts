import { existsSync } from 'node:fs';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { withValues } from '../../engine/study/graphs.ts';
import { readStoredFile } from '../../nodes/embedded-files.ts';
import type { Bundle } from '../data/contents.ts';
import { withDataFile } from '../data/read-file.ts';
import type { Override } from '../protocol.ts';

/** The graph with these as its parameters' values, and the files that they name among its own. */
export function withOverrides(bundle: Bundle, set: Override[]): Bundle & { overrides: Override[] } {
  let extended = bundle;
  const overrides = set.map(({ name, value }): Override => {
    const isListed = extended.graph.files?.some((listed) => listed.name === value) && !existsSync(value);
    if (findParameter(bundle.graph, name).kind !== 'file' || isListed) return { name, value };
    const [next, file] = withDataFile(extended, value);
    readStoredFile(file, () => next.contents(file.hash));
    extended = next;
    return { name, value: file.name };
  });
  return { graph: withOverriddenValues(extended.graph, overrides), contents: extended.contents, overrides };
}

export function withOverriddenValues(graph: GraphDocument, overrides: Override[]): GraphDocument {
  return withValues(
    graph,
    overrides.map(({ name }) => name),
    overrides.map(({ value }) => value),
  );
}

function findParameter({ parameters }: GraphDocument, name: string): GraphDocument['parameters'][number] {
  const found = parameters.find((parameter) => parameter.name === name);
  if (found) return found;
  const names = parameters.map((parameter) => parameter.name);
  const remedy = names.length > 0 ? `Set one of ${names.join(', ')}.` : 'Leave --set out: it has none.';
  throw new InputError(`The graph has no parameter "${name}".`, remedy, { parameter: name });
}
