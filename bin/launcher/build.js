import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toolArguments } from './dependencies.js';
import { findNode } from './node.js';
import { ROOT, runStep } from './process.js';
import { doOnce } from './turns.js';

const TARGETS = {
  renderer: {
    label: 'the interface',
    sources: ['renderer', 'engine', 'host/protocol', 'host/protocol.ts', 'package-lock.json'],
    outputs: ['renderer'],
    outDir: 'renderer',
    tool: 'vite',
    args: ['build', 'renderer', '--logLevel', 'error', '--outDir'],
  },
  desktop: {
    label: 'the desktop shell and the library',
    sources: [
      'electron',
      'host',
      'nodes',
      'engine',
      'scripts/node-types.ts',
      'tsconfig.build.json',
      'package-lock.json',
    ],
    outputs: ['electron', 'host', 'nodes', 'engine'],
    outDir: '.',
    tool: 'tsc',
    args: ['-p', 'tsconfig.build.json', '--outDir'],
    after: 'scripts/node-types.ts',
  },
};

function fingerprint(sources) {
  const hash = createHash('sha256');
  const visit = (path) => {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
    else for (const name of readdirSync(join(ROOT, path)).sort()) visit(join(path, name));
  };
  for (const source of sources) visit(source);
  return hash.digest('hex');
}

/** Builds `renderer` or `desktop` into dist/, if it is missing or its sources have changed. */
export function ensureBuilt(target) {
  const { label, sources, outputs, outDir, tool, args, after } = TARGETS[target];
  const stamp = join(ROOT, 'dist', outputs[0], '.sources');
  const current = fingerprint(sources);
  const isFresh = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === current;
  return doOnce(target, isFresh, () => {
    console.error(`Building ${label}…`);
    // A window that is open keeps the old build until the new one is whole.
    const staging = join(ROOT, 'dist', `.${target}`);
    const remove = (path) => rmSync(path, { recursive: true, force: true });
    remove(staging);
    const failure = `Building ${label} failed. Mend the errors above.`;
    runStep(findNode(), toolArguments(tool, [...args, join(staging, outDir)]), failure, {
      env: { ...process.env, NODE_ENV: 'production' },
    });
    if (after) runStep(findNode(), [after, staging], failure);
    for (const output of outputs) {
      remove(join(ROOT, 'dist', output));
      renameSync(join(staging, output), join(ROOT, 'dist', output));
    }
    remove(staging);
    writeFileSync(stamp, current);
  });
}
