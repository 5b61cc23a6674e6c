import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog, session } from 'electron';
import { toFailure } from '../host/refusal.ts';
import { type Host, startHost } from '../host/server/start-host.ts';
import { READY_WORDS } from '../host/window/electron.ts';
import { serveBridge } from './bridge.ts';
import { confirmStop } from './dialogs.ts';
import { createWindow } from './window.ts';

/** In a checkout the first argument is the app's folder. A Linux desktop may give a file as a URL. */
function fileArgument(argv: string[]): string | undefined {
  const file = argv.filter((argument) => !argument.startsWith('-')).at(app.isPackaged ? 1 : 2);
  return file && (file.startsWith('file://') ? fileURLToPath(file) : resolve(file));
}

export async function startShell(argv: string[]): Promise<void> {
  const path = fileArgument(argv);
  if (!app.requestSingleInstanceLock({ path })) {
    console.log('Patchwork is already open, and takes over from here.');
    return app.quit();
  }
  // The desktop can ask for a file before there is a window. macOS does so for the file that starts the app.
  const opened = Promise.withResolvers<{ host: Host; window: BrowserWindow }>();
  const show = async (file: unknown): Promise<void> => {
    const { host, window } = await opened.promise;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (typeof file === 'string') await openFromDesktop(host, window, file);
  };
  app.on('second-instance', (_event, _argv, _folder, data) =>
    show((data as { path?: unknown } | null)?.path),
  );
  app.on('open-file', (event, file) => {
    event.preventDefault();
    return show(file);
  });
  app.on('window-all-closed', () => app.quit());

  try {
    await app.whenReady();
    const host = await startHostOn(path);
    closeOnQuit(host);
    opened.resolve({ host, window: openWindow(host) });
    // A desktop may keep an app's output in a log, and the address is as good as a password.
    if (!app.isPackaged || process.stdout.isTTY) console.log(`${READY_WORDS} ${host.url}`);
  } catch (error) {
    dialog.showErrorBox('Patchwork could not start', toFailure(error).message);
    app.exit(1);
  }
}

/** A file that cannot be opened should not keep the app from starting. */
async function startHostOn(path: string | undefined): Promise<Host> {
  const startFolder = app.isPackaged ? app.getPath('documents') : process.cwd();
  try {
    return await startHost({ path, startFolder });
  } catch (error) {
    if (path === undefined) throw error;
    dialog.showErrorBox('The file could not be opened', toFailure(error).message);
    return startHost({ startFolder });
  }
}

function openWindow(host: Host): BrowserWindow {
  const window = createWindow(host.url);
  serveBridge(window, host);
  window.on('close', (event) => {
    if (host.workbench.runs.isRunning && !confirmStop(window)) event.preventDefault();
  });
  return window;
}

/** Electron does not wait for promises, so the quit is held back until the project is closed. */
function closeOnQuit(host: Host): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    // The page keeps its theme and layout in cookies.
    const closing = [host.close(), session.defaultSession.cookies.flushStore()];
    return Promise.allSettled(closing).then(() => app.exit(0));
  });
}

async function openFromDesktop({ workbench }: Host, window: BrowserWindow, path: string): Promise<void> {
  if (workbench.runs.isRunning && workbench.status.path !== path && !confirmStop(window)) return;
  try {
    await workbench.openFile(path);
  } catch (error) {
    dialog.showErrorBox('The file could not be opened', toFailure(error).message);
  }
}
