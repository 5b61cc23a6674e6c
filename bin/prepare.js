#!/usr/bin/env node
// npm runs this before it packs a checkout, as for an install from git, and also after an install within one.
import { realpathSync } from 'node:fs';
import { ensureBuilt } from './launcher/build.js';
import { ensureDependencies } from './launcher/dependencies.js';
import { ROOT, reportFailure } from './launcher/process.js';

/** A checkout builds what it needs when it needs it. */
function isOwnInstall() {
  const { npm_command: command, npm_config_local_prefix: prefix = ROOT } = process.env;
  return !['pack', 'publish'].includes(command) && realpathSync(prefix) === ROOT;
}

async function prepare() {
  if (isOwnInstall()) return;
  await ensureDependencies();
  for (const target of ['renderer', 'desktop']) await ensureBuilt(target);
}

prepare().catch(reportFailure);
