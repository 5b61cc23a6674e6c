// Opens a project in a packaged app, runs it and quits: node scripts/check-electron.ts PROGRAM [SWITCH...]
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { examplePath } from '../host/document/examples.ts';
import { readGraphFile } from '../host/document/graph-file.ts';
import { Project } from '../host/project/project.ts';
import { runInWindow, untilPrinted } from './smoke.ts';

const [program, ...switches] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'patchwork-electron-'));
const path = join(folder, 'a project.patchwork');
Project.create(path, readGraphFile(examplePath('potential-flow'))).close();

// Playwright's own Electron driver needs --inspect, which a package has switched off.
const args = ['--remote-debugging-port=0', `--user-data-dir=${join(folder, 'profile')}`, ...switches, path];
const env = { ...process.env, PATCHWORK_HOME: join(folder, 'home'), PATCHWORK_COMPILE: 'all' };
const app = spawn(program, args, { env, stdio: ['ignore', 'inherit', 'pipe'], timeout: 600_000 });
const ended = once(app, 'exit');
try {
  const browser = await chromium.connectOverCDP(
    await untilPrinted(app, app.stderr, /ws:\/\/127\.0\.0\.1\S+(?=\s)/),
  );
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await runInWindow(page);
  const globals = await page.evaluate('[typeof patchworkShell, typeof require, typeof process]');
  assert.deepEqual(globals, ['object', 'undefined', 'undefined']);
  await page.close({ runBeforeUnload: true });
  assert.deepEqual(await ended, [0, null]);

  const { summary } = Project.inspect(path, ({ runs }) => runs.info(1));
  // A native module that did not load would be among these.
  assert.deepEqual(summary?.diagnostics, []);
  console.log(`The app ran on the ${summary?.backend} back end, kept its results and quit.`);
} finally {
  app.kill();
  await ended;
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}
