import { InputError } from '../../engine/diagnostic.ts';
import { locate, readSource } from '../document/source.ts';
import { hasDisplay, openChromiumWindow, openDefaultBrowser } from '../window/browsers.ts';
import { downloadElectron, findElectron, howToGetElectron, runElectron } from '../window/electron.ts';
import { findChromium } from '../window/find-chromium.ts';
import { interrupted } from './interrupt.ts';
import type { Build } from './main.ts';
import { Exit, type OutputOptions, remark } from './output.ts';
import { type ShowPage, serve } from './serve.ts';

/** In order of preference. PATCHWORK_WINDOW says where in the list to begin. */
const WINDOWS = ['electron', 'chromium', 'browser', 'none'];

export async function open(file: string | undefined, options: OutputOptions, build: Build): Promise<Exit> {
  // Reading it first reports a bad file here, before any download or window.
  const path = file === undefined ? undefined : readSource(locate(file)).path;
  const windows = allowedWindows();
  // Electron prints its address as text, so --json goes to the browsers.
  if (windows.includes('electron') && !options.json) {
    const status = await tryElectron(path, build);
    if (status !== undefined) return status;
  }
  return serve(path, options, build, showInBrowser(windows));
}

function allowedWindows(): string[] {
  const first = process.env.PATCHWORK_WINDOW || WINDOWS[0];
  if (!WINDOWS.includes(first))
    throw new InputError(`PATCHWORK_WINDOW is "${first}".`, `Set it to one of ${WINDOWS.join(', ')}.`);
  if (first === 'none' || hasDisplay()) return WINDOWS.slice(WINDOWS.indexOf(first));
  remark(
    'There is no display, so no window opens. Open the address in a browser, if need be through an SSH tunnel.',
  );
  return [];
}

async function tryElectron(path: string | undefined, build: Build): Promise<Exit | undefined> {
  const electron = findElectron() ?? (await downloadElectron(remark));
  if (!electron) {
    remark(howToGetElectron());
    return undefined;
  }
  await build('renderer');
  await build('desktop');
  remark('Opening an Electron window.');
  const ending = new AbortController();
  void interrupted().then(() => ending.abort());
  const result = await runElectron(electron, path, ending.signal);
  if (result !== 'did-not-start') return result === 'closed' ? Exit.success : Exit.failure;
  remark('Electron did not start.');
  return undefined;
}

function showInBrowser(windows: string[]): ShowPage {
  return async (host, signal) => {
    const chromium = windows.includes('chromium') ? findChromium() : undefined;
    if (chromium) {
      remark('Opening a Chromium app window. Closing it ends Patchwork.');
      const problem = await openChromiumWindow(chromium, host.launchUrl(), signal);
      if (problem === undefined) return 'closed';
      remark(`The Chromium window failed: ${problem}`);
    }
    if (windows.includes('browser')) {
      remark('Opening the default browser. If nothing appears, open the address yourself.');
      openDefaultBrowser(host.launchUrl());
    }
    return 'unwatched';
  };
}
