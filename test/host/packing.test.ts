import { execFile } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ensureBuilt } from '../../bin/launcher/build.js';
import { toolArguments } from '../../bin/launcher/dependencies.js';
import { findToolchain } from '../../engine/kernel/native/toolchain.ts';
import { ROOT } from '../../host/installation.ts';
import { scratchFolder } from '../support/command.ts';

const node = (args, options) => promisify(execFile)(process.execPath, args, options);

/** In Electron's binary the fuses follow this mark, a version and their count. */
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';

/** Loads all that the shell loads, with an empty Electron, and then does what its window would. */
const DRIVER = `
  import { registerHooks } from 'node:module';
  const empty = 'data:text/javascript,export let app, BrowserWindow, dialog, ipcMain, Menu, session';
  registerHooks({ resolve: (name, context, next) => next(name === 'electron' ? empty : name, context) });
  await import('./dist/electron/shell.js');
  const { startHost } = await import('./dist/host/server/start-host.js');
  const { createClient } = await import('./dist/host/protocol.js');

  const host = await startHost({});
  const { request } = createClient(host.url);
  const page = await (await fetch(host.url)).text();
  const script = await fetch(new URL(page.match(/src="([^"]+)"/)[1], host.url));
  const { id, graph } = await request('openExample', { name: 'potential-flow' });
  const preview = await request('previewGrid', { graph });
  await request('saveAs', { path: process.env.PROJECT });
  await request('startRun', { document: id, graph, threads: 2 });
  await host.workbench.runs.settled([1]);
  const run = await request('readRun', { run: 1 });
  console.log(JSON.stringify({ script: script.status, patches: preview.grid.patches.length, run }));
  await host.close();`;

test('the files that electron-builder packs run an example, with their workers and native modules', async (context) => {
  context.skip(process.platform !== 'linux', "The stand-in for Electron's binary is laid out for Linux.");
  context.skip(
    lstatSync(join(ROOT, 'node_modules')).isSymbolicLink(),
    'npm lists no packages through a link.',
  );
  const folder = scratchFolder();
  mkdirSync(join(folder, 'electron'));
  writeFileSync(join(folder, 'electron', 'electron'), `${FUSES}011100011`);
  await ensureBuilt('desktop');
  const settings = [`-c.electronDist=${join(folder, 'electron')}`, `-c.directories.output=${folder}`];
  const args = ['--config', 'builder.yml', '--linux', 'dir', '--publish', 'never', ...settings];
  await node(toolArguments('electron-builder', args), {
    cwd: ROOT,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });

  const unpacked = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('unpacked')),
  );
  const app = join(unpacked, 'resources', 'app');
  // Forking is switched on, and NODE_OPTIONS, --inspect and the privileges of file: are off.
  expect(readFileSync(join(unpacked, 'patchwork-desktop'), 'latin1')).toBe(`${FUSES}100000001`);
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  expect([main, 'dist/electron/preload.cjs'].filter((file) => !existsSync(join(app, file)))).toEqual([]);
  const packages = readdirSync(join(app, 'node_modules'));
  expect(packages.filter((name) => /^(electron|vite|node|node-linux-.*)$/.test(name))).toEqual([]);

  writeFileSync(join(app, 'driver.js'), DRIVER);
  const env = {
    PATH: process.env.PATH,
    PATCHWORK_HOME: join(folder, 'home'),
    PATCHWORK_COMPILE: 'all',
    XDG_CACHE_HOME: join(folder, 'cache'),
    PROJECT: join(folder, 'a.patchwork'),
  };
  const { script, patches, run } = JSON.parse(
    (await node([join(app, 'driver.js')], { cwd: folder, env })).stdout,
  );
  expect({ script, patches }).toEqual({ script: 200, patches: 2 });
  expect(run).toMatchObject({ status: 'completed', frameCount: 1, summary: { threads: 2, diagnostics: [] } });
  expect(run.summary.measures.error).toBeLessThan(1e-4);
  if (findToolchain()) expect(run.summary.kernels.native).toBeGreaterThan(0);
}, 300_000);
