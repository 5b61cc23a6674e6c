import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');
/** A package that npm has installed comes built, and without the sources. */
export const IS_CHECKOUT = existsSync(join(ROOT, 'host'));

/** Runs `node` in this process's stead: signals go to it, and its exit status becomes ours. */
export function handOver(node, args) {
  const env = { ...process.env, PATH: [dirname(node), process.env.PATH].join(delimiter) };
  const child = spawn(node, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'], env });
  // On Windows the console tells the child itself, and `kill` would end it without warning.
  const forward = process.platform === 'win32' ? () => {} : (signal) => child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, forward);
  child.on('error', reportFailure);
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

/** A launcher that is killed outright cannot forward anything, but its channel closes. */
export function endWithLauncher() {
  if (!process.channel) return;
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}

/** Runs a step of the set-up. It writes to standard error, because standard output may be JSON. */
export function runStep(command, args, failure, options = {}) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) throw new Error(failure);
}

export function reportFailure(error) {
  console.error(`error: ${error.message}`);
  if (process.argv.includes('--json')) {
    const diagnostics = [{ severity: 'error', node: null, message: error.message }];
    console.log(JSON.stringify({ status: 'failed', diagnostics }));
  }
  process.exitCode = 1;
}
