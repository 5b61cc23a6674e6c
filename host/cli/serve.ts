import { locate } from '../document/source.ts';
import { keepSpareProcess } from '../run/processes.ts';
import { type Host, startHost } from '../server/start-host.ts';
import { READY_WORDS } from '../window/electron.ts';
import { interrupted } from './interrupt.ts';
import type { Build } from './main.ts';
import { Exit, type OutputOptions, print, printJson, remark } from './output.ts';

interface ServeOptions extends OutputOptions {
  port?: number;
}

/** Shows the page somewhere, and resolves when that window has closed. It closes the window on `signal`. */
export type ShowPage = (host: Host, signal: AbortSignal) => Promise<'closed' | 'unwatched'>;

export async function serve(
  file: string | undefined,
  options: ServeOptions,
  build: Build,
  showPage: ShowPage = async () => 'unwatched',
): Promise<Exit> {
  const path = file === undefined ? undefined : locate(file);
  await build('renderer');
  const stop = interrupted();
  const host = await startHost({ path, port: options.port });
  // A server that is to have no window is for scripts, to which a first frame matters little.
  if (process.env.PATCHWORK_WINDOW !== 'none') keepSpareProcess();
  const ending = new AbortController();
  void stop.then(() => ending.abort());
  try {
    if (options.json) printJson({ url: host.url, diagnostics: [] });
    else print(`${READY_WORDS} ${host.url}`);
    if ((await showPage(host, ending.signal)) === 'unwatched') {
      remark('Serving until you press Ctrl-C.');
      await stop;
    }
  } finally {
    const { leftDraft } = await host.close();
    if (leftDraft) remark('Your unsaved work is kept, and will be offered at the next start.');
  }
  return Exit.success;
}
