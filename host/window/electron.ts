import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../installation.ts';
import { sandboxFlags } from './browsers.ts';

/** It is within a checkout, and beside an installed package if the user has added it. */
const PACKAGE_FOLDER =
  (createRequire(import.meta.url).resolve.paths('electron') ?? [])
    .map((folder) => join(folder, 'electron'))
    .find((folder) => existsSync(join(folder, 'install.js'))) ?? join(ROOT, 'node_modules', 'electron');
const DOWNLOAD_SECONDS = 90;

/** Printed before the address once a host is up, which is how Electron is known to have started. */
export const READY_WORDS = 'Patchwork is at';

/** Importing the package would start a download with no time limit, so this reads the package's own note. */
export function findElectron(folder = PACKAGE_FOLDER): string | undefined {
  const note = join(folder, 'path.txt');
  if (!existsSync(note)) return undefined;
  const program = join(folder, 'dist', readFileSync(note, 'utf8'));
  return existsSync(program) ? program : undefined;
}

export function howToGetElectron(): string {
  return existsSync(PACKAGE_FOLDER)
    ? "Electron's binary is absent. To fetch it, run: npx install-electron"
    : 'Electron is not installed. For native menus and dialogs, install electron@45 beside Patchwork.';
}

/** Runs Electron's own installer. It is tried once for each install, so that only one start is slow offline. */
export async function downloadElectron(
  say: (text: string) => void,
  folder = PACKAGE_FOLDER,
  seconds = DOWNLOAD_SECONDS,
): Promise<string | undefined> {
  const installer = join(folder, 'install.js');
  const marker = join(folder, '.download-tried');
  if (!existsSync(installer) || existsSync(marker)) return undefined;
  try {
    writeFileSync(marker, '');
  } catch {
    // A folder that cannot take the marker cannot take the binary.
    return undefined;
  }
  say(`Downloading Electron, for at most ${seconds} s…`);
  const child = spawn(process.execPath, [installer], { stdio: 'ignore', timeout: 1000 * seconds });
  await new Promise((resolve) => child.on('error', resolve).on('exit', resolve));
  return findElectron(folder);
}

export function runElectron(
  program: string,
  path: string | undefined,
  signal: AbortSignal,
): Promise<'closed' | 'crashed' | 'did-not-start'> {
  // Terminals inside Electron-based editors may pass this on, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const args = [ROOT, ...sandboxFlags(), ...(path ? [path] : [])];
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'], env, signal });
  let started = false;
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    started ||= text.includes(READY_WORDS);
    process.stdout.write(text);
  });
  return new Promise((resolve) => {
    child.on('error', () => signal.aborted || resolve('did-not-start'));
    child.on('close', (code) => {
      if (code === 0 || signal.aborted) resolve('closed');
      else resolve(started ? 'crashed' : 'did-not-start');
    });
  });
}
