#!/usr/bin/env node
// npm runs this before it packs a checkout, as for an install from git, and also after an install within one.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureBuilt } from './launcher/build.js';
import { ensureDependencies } from './launcher/dependencies.js';
import { ROOT, reportFailure } from './launcher/process.js';

/** A checkout builds what it needs when it needs it. */
function isOwnInstall() {
  const { npm_command: command, npm_config_local_prefix: prefix = ROOT } = process.env;
  return !['pack', 'publish'].includes(command) && realpathSync(prefix) === ROOT;
}

/**
 * To install from git, npm first installs in a temporary clone. Under --global that step is global too, and puts a
 * link to the clone where the package is about to be unpacked (npm/cli issue 8440). This makes it a folder again.
 * The one entry of `bundleDependencies` makes npm unpack the package before its dependencies, which that step
 * would otherwise destroy.
 */
function undoGlobalLink() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== 'true' || !prefix || !basename(ROOT).startsWith('git-clone')) return;
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'patchwork');
  if (!existsSync(target) || realpathSync(target) !== ROOT) return;
  unlinkSync(target);
  mkdirSync(target);
}

async function prepare() {
  if (isOwnInstall()) return;
  undoGlobalLink();
  await ensureDependencies();
  for (const target of ['renderer', 'desktop']) await ensureBuilt(target);
}

prepare().catch(reportFailure);
