// Where a command's runs and files go.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import { findCluster } from '../cluster/settings.ts';
import { canonicalPath, checkSaveTarget, isAmongExamples, isWritable, kindByName } from '../files.ts';
import { isDatabase } from '../project/connection.ts';
import type { Loaded } from './load.ts';

export function requirePlace(
  path: string | undefined,
  { cluster, detach }: { cluster?: string; detach?: boolean },
): void {
  if (cluster !== undefined) findCluster(cluster);
  if (path === undefined && cluster !== undefined)
    throw new InputError("A cluster's results need a project to merge into.", 'Add --out NAME.patchwork.');
  if (detach && cluster === undefined)
    throw new InputError('Only a cluster can go on without this command.', 'Add --cluster NAME.');
}

/** Without --out, a project takes its own runs, as it does in the app. */
export function outputPath({ source }: Loaded, out: string | undefined): string | undefined {
  if (out === undefined) {
    const takesRun = source.kind === 'project' && isWritable(source.path) && !isAmongExamples(source.path);
    return takesRun ? source.path : undefined;
  }
  const path = resolve(out);
  checkSaveTarget(path);
  if (kindByName(path) === 'graph')
    throw new InputError(
      `"${path}" is the name of a graph, which holds no results.`,
      'Give --out NAME.patchwork.',
    );
  if (existsSync(path) && !isWritable(path))
    throw new InputError(`"${path}" is read-only.`, 'Give another --out, or allow writing to it.');
  return path;
}

/** The path of a file that may be replaced. A slip of the hand must not cost a project, nor the one at `out`. */
export function writablePath(file: string, extension: string, out?: string): string {
  const path = resolve(file);
  checkSaveTarget(path);
  const isProject =
    (out !== undefined && canonicalPath(out) === canonicalPath(path)) ||
    (existsSync(path) && statSync(path).size > 0 && isDatabase(path));
  const kind = isProject ? 'project' : kindByName(path);
  if (kind)
    throw new InputError(`"${path}" is the name of a ${kind}.`, `Give another that ends with ${extension}.`);
  return path;
}
