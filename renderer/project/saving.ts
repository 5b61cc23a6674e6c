import { formatBytes } from '../format.ts';
import { confirm, showDialog } from '../state/dialogs.ts';
import { currentGraph, useEditor } from '../state/editor.ts';
import { host, isRefusal } from '../state/host.ts';
import { notify } from '../state/notices.ts';
import { flushEdits, useStorage } from '../state/storage.ts';

export type Extension = '.patchwork' | '.json';

const KNOWN_EXTENSION = /\.(patchwork|json)$/i;

export function hasDocumentName(name: string): boolean {
  return KNOWN_EXTENSION.test(name);
}

/** The document's name without its extension. */
export function documentStem(): string {
  return (useEditor.getState().status?.name ?? 'Untitled').replace(KNOWN_EXTENSION, '');
}

/** Resolves to nothing if the user would not have the file replaced. */
export async function confirmingOverwrite<Result>(
  write: (overwrite: boolean) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await write(false);
  } catch (error) {
    if (!isRefusal(error, 'exists')) throw error;
    return (await confirm('Replace what is there?', error.message, 'Replace')) ? write(true) : undefined;
  }
}

async function writeToChosenFile<Result>(
  title: string,
  stem: string,
  extension: Extension,
  write: (target: { path: string; overwrite: boolean }) => Promise<Result>,
): Promise<Result | undefined> {
  const suggestedName = stem + extension;
  const shell = window.patchworkShell;
  const chosen = await (shell?.chooseFileToSave(suggestedName) ??
    showDialog({ kind: 'file', action: 'Save', title, suggestedName }));
  if (!chosen) return undefined;
  const path = hasDocumentName(chosen) ? chosen : chosen + extension;
  const isConfirmed = shell !== undefined && path === chosen;
  return confirmingOverwrite((overwrite) => write({ path, overwrite: overwrite || isConfirmed }));
}

/** Resolves to whether a file was written. The graph goes along, in case the present file cannot take it. */
export async function saveAs(): Promise<boolean> {
  const saved = await writeToChosenFile('Save project', documentStem(), '.patchwork', async (target) => {
    await flushEdits().catch(() => {});
    const graph = currentGraph();
    const status = await host.request('saveAs', { ...target, graph });
    useEditor.setState({ status });
    if (!/\.json$/i.test(target.path)) useStorage.setState({ stored: graph, failure: undefined });
    notify('info', `Saved ${target.path}`);
    return true;
  });
  return saved ?? false;
}

export async function save(): Promise<boolean> {
  if (!useEditor.getState().status?.path) return saveAs();
  await flushEdits();
  const status = await confirmingOverwrite((overwrite) => host.request('save', { overwrite }));
  if (status) useEditor.setState({ status });
  return status !== undefined;
}

export async function shareCopy(extension: Extension, runs: number[]): Promise<boolean> {
  const copy = await writeToChosenFile(
    'Save the copy',
    `${documentStem()} copy`,
    extension,
    async (target) => {
      await flushEdits();
      return host.request('shareCopy', { ...target, runs });
    },
  );
  if (copy) notify('info', `Wrote ${copy.path} (${formatBytes(copy.bytes)})`);
  return copy !== undefined;
}
