import { statSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../engine/diagnostic.ts';
import { withFile } from '../file-errors.ts';
import { siblingScript } from '../installation.ts';
import { Exit } from './output.ts';

/** Runs the user's module on this Node, where "patchwork" is this installation wherever the module lies. */
export async function script(file: string, args: string[]): Promise<Exit> {
  const path = resolve(file);
  withFile(path, () => statSync(path));
  const library = siblingScript(import.meta.url, '../api/index').href;
  registerHooks({
    resolve: (specifier, context, next) => next(specifier === 'patchwork' ? library : specifier, context),
  });
  process.argv = [process.execPath, path, ...args];
  try {
    await import(pathToFileURL(path).href);
  } catch (error) {
    if (error instanceof InputError) throw error;
    // It is the script's own fault, and no bug of ours to report.
    console.error(error);
    return Exit.failure;
  }
  return (process.exitCode ?? Exit.success) as Exit;
}
