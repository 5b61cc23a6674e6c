#!/usr/bin/env node
// Runs `node` or a package's command on the project's Node, after installing whatever is missing.
import { ensureDependencies, toolArguments } from './launcher/dependencies.js';
import { findNode } from './launcher/node.js';
import { handOver, reportFailure } from './launcher/process.js';

async function launch([tool, ...args]) {
  await ensureDependencies();
  handOver(findNode(), toolArguments(tool, args));
}

launch(process.argv.slice(2)).catch(reportFailure);
