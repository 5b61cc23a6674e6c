import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runStep } from './process.js';
import { doOnce } from './turns.js';

const TOOL_PACKAGES = new Map([
  ['biome', '@biomejs/biome'],
  ['tsc', 'typescript'],
]);

function readJson(...path) {
  return JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));
}

/** npm lists what it has installed in node_modules/.package-lock.json, once it has finished. */
function isInstalled() {
  if (!existsSync(join(ROOT, 'node_modules', '.package-lock.json'))) return false;
  const installed = readJson('node_modules', '.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) =>
    path in installed
      ? installed[path].version === wanted.version
      : path === '' || wanted.optional || wanted.devOptional,
  );
}

function install() {
  console.error('Installing dependencies with npm ci…');
  // Under `npm install --global` or `npm pack --dry-run`, this npm would inherit those options.
  const args = [
    'ci',
    '--global=false',
    '--dry-run=false',
    '--include=dev',
    '--include=optional',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const failure = `The dependencies could not be installed. Check the network, then run "npm ci" in ${ROOT}.`;
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) runStep(process.execPath, [npm, ...args], failure);
  else runStep('npm', args, failure, { shell: process.platform === 'win32' });
}

export function ensureDependencies() {
  return doOnce('install', isInstalled, install);
}

/** The arguments with which Node runs `tool`. Going by the package's manifest needs no shell on Windows. */
export function toolArguments(tool, args) {
  if (tool === 'node') return args;
  const name = TOOL_PACKAGES.get(tool) ?? tool;
  const { bin } = readJson('node_modules', name, 'package.json');
  return [join(ROOT, 'node_modules', name, typeof bin === 'string' ? bin : bin[tool]), ...args];
}
