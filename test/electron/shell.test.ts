import { EventEmitter } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import { Project } from '../../host/project/project.ts';
import { createClient } from '../../host/protocol.ts';
import { makeFolder, removeFolder } from '../support/command.ts';
import { mockElectron } from './mock-electron.ts';

// The real shell and the real host, on a mock of Electron.
let electron;
let folder;

async function start(...args) {
  const { startShell } = await import('../../electron/shell.ts');
  await startShell(['patchwork', ...args]);
  const [window] = electron.windows;
  return { window, client: window && createClient(window.url) };
}

function makeProject(name) {
  Project.create(join(folder, name), emptyGraph(name)).close();
  return join(folder, name);
}

function cancellable(details = {}) {
  return { ...details, preventDefault: vi.fn() };
}

/** Runs the preload script as a sandbox does: as a script that can require Electron alone. */
function loadBridge(window, pageUrl = window.url) {
  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: async (channel, argument) =>
      electron.handlers.get(channel)({ senderFrame: { url: pageUrl } }, argument),
  });
  window.webContents.send = (channel, value) => ipcRenderer.emit(channel, { sender: ipcRenderer }, value);
  const page = {};
  const contextBridge = { exposeInMainWorld: (name, api) => Object.assign(page, { [name]: api }) };
  const source = readFileSync(new URL('../../electron/preload.cts', import.meta.url), 'utf8');
  runInNewContext(stripTypeScriptTypes(source), {
    require: (name) => ({ electron: { contextBridge, ipcRenderer } })[name],
  });
  return page.patchworkShell;
}

beforeEach(() => {
  folder = makeFolder();
  electron = mockElectron(folder);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.stubEnv('PATCHWORK_HOME', join(folder, '.home'));
  vi.spyOn(console, 'log').mockImplementation(() => {});
});

afterEach(async () => {
  await electron.app.fire('will-quit', cancellable());
  vi.unstubAllEnvs();
  removeFolder(folder);
});

describe('the window', () => {
  test('is sandboxed, and shows a host that has the first example open', async () => {
    const { window, client } = await start();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(await client.request('readDocument', {})).toMatchObject({
      kind: 'example',
      name: 'cylinder-channel',
    });
  });

  test('cannot leave the host, open windows or gain permissions', async () => {
    const { window } = await start();
    const { webContents } = window;
    const isBlocked = (url) => {
      const event = cancellable({ url });
      webContents.emit('will-frame-navigate', event);
      return event.preventDefault.mock.calls.length > 0;
    };
    const lookalike = `${new URL(window.url).origin}@elsewhere.invalid/`;
    expect([window.url, lookalike, 'file:///', 'nonsense'].map(isBlocked)).toEqual([false, true, true, true]);
    expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
    const decide = vi.fn();
    webContents.session.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', decide);
    expect(decide).toHaveBeenCalledWith(false);
    expect(webContents.session.setPermissionCheckHandler.mock.calls[0][0](webContents, 'geolocation')).toBe(
      false,
    );
  });

  test('stays open on edits that are not stored, unless the user insists', async () => {
    const { window } = await start();
    const closesAfter = (answer) => {
      electron.dialog.showMessageBoxSync = () => answer;
      const event = cancellable();
      window.webContents.emit('will-prevent-unload', event);
      return event.preventDefault.mock.calls.length > 0;
    };
    expect([1, 0].map(closesAfter)).toEqual([false, true]);
  });

  test('asks before it closes on a run', async () => {
    const { window, client } = await start();
    const { id, graph } = await client.request('readDocument', {});
    await client.request('startRun', { document: id, graph, threads: 1 });
    const event = cancellable();
    window.emit('close', event);
    expect(event.preventDefault).toHaveBeenCalled();
  });
});

describe('files from the desktop', () => {
  test('one on the command line is opened, and closed before the app exits', async () => {
    const path = makeProject('a.patchwork');
    const { client } = await start('--some-switch', path);
    expect((await client.request('readDocument', {})).path).toBe(path);
    await electron.app.fire('will-quit', cancellable());
    expect(electron.app.exit).toHaveBeenCalledWith(0);
    expect(existsSync(`${path}-lock`)).toBe(false);
  });

  test('one that is given as a URL is opened, and the token is not logged', async () => {
    const path = makeProject('a b.patchwork');
    const { client } = await start(pathToFileURL(path).href);
    expect((await client.request('readDocument', {})).path).toBe(path);
    expect(console.log.mock.calls.join()).not.toContain('token');
  });

  test('in a checkout, the folder of the app is not taken for one', async () => {
    electron.app.isPackaged = false;
    await start('.');
    expect(electron.dialog.showErrorBox).not.toHaveBeenCalled();
  });

  test('one that arrives before the window does is not lost', async () => {
    const starting = start();
    await vi.waitUntil(() => electron.app.listenerCount('open-file') > 0, { interval: 0, timeout: 60_000 });
    await electron.app.fire('open-file', cancellable(), makeProject('b.patchwork'));
    expect((await (await starting).client.request('readDocument', {})).name).toBe('b.patchwork');
  });

  test('a second instance hands its file over and quits', async () => {
    const path = makeProject('c.patchwork');
    const { client, window } = await start();
    electron.app.requestSingleInstanceLock.mockReturnValue(false);
    await start(path);
    expect(electron.app.quit).toHaveBeenCalled();
    expect(electron.windows).toHaveLength(1);
    await electron.app.fire(
      'second-instance',
      {},
      [],
      folder,
      electron.app.requestSingleInstanceLock.mock.lastCall[0],
    );
    expect((await client.request('readDocument', {})).path).toBe(path);
    expect(window.focus).toHaveBeenCalled();
  });

  test('a bad one is reported, and the app starts without it', async () => {
    const { client } = await start(join(folder, 'missing.patchwork'));
    expect(electron.dialog.showErrorBox.mock.calls[0][1]).toMatch(/missing\.patchwork" does not exist/);
    expect((await client.request('readDocument', {})).kind).toBe('example');
  });
});

test("the menus are the page's, with the system's roles, and take no bare key on macOS", async () => {
  const { menuTemplate } = await import('../../electron/menu.ts');
  const edit = [
    { name: 'copy', label: 'Copy', chord: 'Mod+C' },
    { name: 'redo', label: 'Redo', chord: 'Mod+Shift+Z' },
    { name: 'delete', label: 'Delete', chord: 'Delete' },
  ];
  const described = [
    { title: 'Edit', groups: [edit] },
    { title: 'Help', groups: [[edit[1]]] },
  ];
  const outline = (platform) =>
    menuTemplate(described, () => {}, platform).map(({ role, label, submenu }) =>
      label === '&Edit' ? submenu.map((item) => item.role ?? item.accelerator) : (label ?? role),
    );
  const after = ['&View', 'windowMenu', '&Help'];
  expect(outline('linux')).toEqual(['&File', ['copy', 'CmdOrCtrl+Shift+Z', 'Delete'], ...after]);
  expect(outline('darwin')).toEqual(['appMenu', '&File', ['copy', 'CmdOrCtrl+Shift+Z', undefined], ...after]);
});

describe('the bridge', () => {
  test('passes menu commands on, without the event, until told not to', async () => {
    const { window } = await start();
    const listener = vi.fn();
    const bridge = loadBridge(window);
    const remove = bridge.onMenuCommand(listener);
    bridge.setMenus([{ title: 'File', groups: [[{ name: 'save', label: 'Save', chord: 'Mod+S' }]] }]);
    const save = electron.menu.flatMap((menu) => menu.submenu ?? []).find((item) => item.label === 'Save');
    save.click();
    remove();
    save.click();
    expect(listener.mock.calls).toEqual([['save']]);
  });

  test('opens dialogs for the page alone', async () => {
    const { window } = await start();
    electron.dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['chosen.json'] });
    expect(await loadBridge(window).chooseFileToOpen()).toBe('chosen.json');
    expect(await loadBridge(window, 'https://elsewhere.invalid/').chooseFileToOpen()).toBeNull();
  });

  test('asks before an added extension leads to overwriting', async () => {
    const bridge = loadBridge((await start()).window);
    electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, 'wing') });
    expect(await bridge.chooseFileToSave('wing')).toBe(join(folder, 'wing.patchwork'));
    writeFileSync(join(folder, 'wing.patchwork'), 'earlier work');
    expect(await bridge.chooseFileToSave('wing')).toBeNull();
  });
});
