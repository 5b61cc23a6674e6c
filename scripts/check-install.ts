// Installs the last commit outside the checkout, in each way that a user can, and tries it:
//   node scripts/check-install.ts [--node PROGRAM] [WAY...]
// PROGRAM is the Node that the user starts from, with npm beside it. It needs the npm registry and Chromium.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ROOT } from '../host/installation.ts';
import { launchBrowser } from '../test/support/browser.ts';
import { runInWindow, untilPrinted } from './smoke.ts';

/** The greatest drag in Schäfer and Turek's case 2D-2. */
const DRAG = 3.227;

const { values, positionals } = parseArgs({
  options: { node: { type: 'string', default: process.execPath } },
  allowPositionals: true,
});
const scratch = mkdtempSync(join(tmpdir(), 'patchwork-install-'));
const clone = join(scratch, 'clone');
const env = {
  ...process.env,
  PATH: [dirname(values.node), '/usr/bin', '/bin'].join(delimiter),
  PATCHWORK_HOME: join(scratch, 'home'),
  PATCHWORK_WINDOW: 'none',
};

function output(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function pack(): string {
  const [{ filename }] = JSON.parse(output(clone, 'npm', 'pack', '--json', `--pack-destination=${scratch}`));
  return join(scratch, filename);
}

function installHere(folder: string, source: string): string {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  output(folder, 'npm', 'install', '--no-audit', source);
  return join(folder, 'node_modules', '.bin', 'patchwork');
}

function installGlobally(folder: string, source: string, ...options: string[]): string {
  output(folder, 'npm', 'install', '--no-audit', '--global', `--prefix=${folder}`, ...options, source);
  return join(folder, 'bin', 'patchwork');
}

const gitUrl = `git+${pathToFileURL(clone)}`;
/** Each installs into a folder, and returns the command. */
const WAYS: Record<string, (folder: string) => string> = {
  pack: (folder) => installGlobally(folder, pack(), '--ignore-scripts'),
  git: (folder) => installHere(folder, gitUrl),
  'git-global': (folder) => installGlobally(folder, gitUrl),
};

function tryCommandLine(folder: string, patchwork: string): void {
  const { status, measures, backend } = JSON.parse(
    output(folder, patchwork, 'run', 'cylinder-channel', '--json'),
  );
  console.log(`cylinder-channel ${status} on the ${backend} back end: ${JSON.stringify(measures)}`);
  assert.ok(Math.abs(measures.dragMax / DRAG - 1) < 0.01);
}

function tryScript(folder: string, patchwork: string): void {
  const [, example] =
    /```ts\n(.*?)```/s.exec(readFileSync(join(clone, 'docs', 'scripting.md'), 'utf8')) ?? [];
  writeFileSync(join(folder, 'example.mts'), example);
  console.log(output(folder, patchwork, 'script', 'example.mts').trim());
  if (!patchwork.includes('node_modules')) return;
  const plain = spawnSync('node', ['-e', 'import("patchwork").then(({ run }) => console.log(typeof run))'], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  assert.match(plain.stdout + plain.stderr, /^function|needs Node 24.*patchwork script/s);
}

async function tryApp(folder: string, patchwork: string): Promise<void> {
  const app = spawn(patchwork, ['potential-flow'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(app, 'exit');
  const url = await untilPrinted(app, app.stdout, /http:\S+(?=\n)/);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: 'reduce' });
    await page.goto(url);
    await runInWindow(page);
  } finally {
    app.kill();
    await browser.close();
  }
  assert.deepEqual(await ended, [0, null]);
}

try {
  output(scratch, 'git', 'init', '--quiet', clone);
  output(clone, 'git', 'pull', '--quiet', '--update-shallow', ROOT, 'HEAD');
  for (const way of positionals.length > 0 ? positionals : Object.keys(WAYS)) {
    console.log(`Installing by ${way}, from Node ${output(scratch, 'node', '--version').trim()}.`);
    const folder = join(scratch, `with ${way}`);
    mkdirSync(folder);
    const patchwork = WAYS[way](folder);
    tryCommandLine(folder, patchwork);
    tryScript(folder, patchwork);
    await tryApp(folder, patchwork);
    console.log(`The install by ${way} works.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
