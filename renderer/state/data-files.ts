import { quote } from '../../engine/expression/wording.ts';
import type { GraphFile } from '../../engine/graph/document.ts';
import { type ImportedFile, REQUEST_LIMITS } from '../../host/protocol.ts';
import { host } from './host.ts';
import { notify, reportFailure } from './notices.ts';

/** A file that is too large is refused before it is read into memory. */
export async function readUpload(file: File, remedy: string): Promise<{ name: string; bytes: Uint8Array }> {
  const { name, size } = file;
  if (size > REQUEST_LIMITS.fileBytes)
    throw new Error(`${quote(name)} is over ${REQUEST_LIMITS.fileBytes / 2 ** 20} MB. ${remedy}`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${quote(name)} cannot be read. Choose a file, not a folder.`);
  });
  return { name, bytes: new Uint8Array(buffer) };
}

/** Keeps a data file in the document, and says what was assumed in reading it. The caller adds it to the graph. */
export async function importFile(file: File): Promise<ImportedFile> {
  const imported = await host.request(
    'importFile',
    await readUpload(file, 'Coarsen it, or save it in binary.'),
  );
  if (imported.notes.length > 0)
    notify('info', `${quote(file.name)}: ${imported.notes.slice(0, 3).join(' ')}`);
  return imported;
}

/** Lets any document into which these files are pasted find their bytes. */
export function copyFiles(files: GraphFile[]): void {
  host.request('copyFiles', { hashes: files.map(({ hash }) => hash) }).catch(reportFailure);
}
