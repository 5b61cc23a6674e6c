import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, GraphFile } from '../../engine/graph/document.ts';
import { checkImportSize } from '../../engine/import/limits.ts';
import { fileHash } from '../../nodes/embedded-files.ts';
import { withFile } from '../file-errors.ts';
import type { Bundle } from './contents.ts';

/** The bytes of a file that the user chose to import. */
export function readDataFile(path: string): Uint8Array {
  return withFile(path, () => {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new InputError(
        `"${path}" is ${stats.isDirectory() ? 'a folder' : 'not an ordinary file'}.`,
        'Choose a file of airfoil coordinates, a Plot3D grid or an STL surface.',
      );
    checkImportSize(stats.size);
    return readFileSync(path);
  });
}

/** The graph with the file at `path` among its own, and how it is listed there. */
export function withDataFile({ graph, contents }: Bundle, path: string): [Bundle, GraphFile] {
  const bytes = readDataFile(resolve(path));
  const file = nameAmong(graph, basename(path), fileHash(bytes));
  const files = [...(graph.files ?? []).filter(({ name }) => name !== file.name), file];
  return [
    { graph: { ...graph, files }, contents: (hash) => (hash === file.hash ? bytes : contents(hash)) },
    file,
  ];
}

/** Other nodes may use a file or a parameter of the same name, and must keep it. */
function nameAmong({ files = [], parameters }: GraphDocument, wanted: string, hash: string): GraphFile {
  const taken = [...files.filter((file) => file.hash !== hash), ...parameters].map(({ name }) => name);
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = wanted.replace(/(\.[^.]*)?$/, `-${count}$1`);
  return { name, hash };
}
