import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../engine/diagnostic.ts';
import { checkImportSize } from '../../engine/import/limits.ts';
import { withFile } from '../file-errors.ts';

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
