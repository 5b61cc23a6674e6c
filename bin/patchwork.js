#!/usr/bin/env node
// This file and those in launcher/ are plain JavaScript without dependencies, so that they run on Node 20.
import module from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureDependencies } from './launcher/dependencies.js';
import { findNode } from './launcher/node.js';
import { endWithLauncher, handOver, IS_CHECKOUT, ROOT, reportFailure } from './launcher/process.js';

/** npm starts scripts in the package's folder, but paths on the command line are from where the user stood. */
function returnToUserFolder() {
  const { INIT_CWD, npm_lifecycle_event: script } = process.env;
  if (INIT_CWD && ['start', 'patchwork'].includes(script) && process.cwd() === ROOT) process.chdir(INIT_CWD);
}

/** Worker threads find the cache only through the environment. */
function shareCompileCache() {
  module.enableCompileCache();
  const cache = module.getCompileCacheDir();
  if (cache) process.env.NODE_COMPILE_CACHE ??= dirname(cache);
}

async function launch() {
  returnToUserFolder();
  if (IS_CHECKOUT) await ensureDependencies();
  const node = findNode();
  const args = process.argv.slice(2);
  if (node !== process.execPath) return handOver(node, [fileURLToPath(import.meta.url), ...args]);

  endWithLauncher();
  shareCompileCache();
  const { main } = await import(IS_CHECKOUT ? '../host/cli/main.ts' : '../dist/host/cli/main.js');
  const build = async (target) => {
    if (IS_CHECKOUT) await (await import('./launcher/build.js')).ensureBuilt(target);
  };
  process.exitCode = await main(args, build);
}

launch().catch(reportFailure);
