import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { RUN_FLAGS } from '../host/run/processes.ts';

/** Calls a function that a module exports, in a fresh process like a run's, so that its peak memory is its own. */
export function inChild<Result>(module: string, name: string, ...values: (number | string)[]): Result {
  const output = execFileSync(
    process.execPath,
    [...RUN_FLAGS, fileURLToPath(import.meta.url), JSON.stringify([module, name, values])],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  return JSON.parse(output);
}

export function peakBytes(): number {
  return process.resourceUsage().maxRSS * 1024;
}

if (import.meta.main) {
  const [module, name, values] = JSON.parse(process.argv[2]);
  // The module imports this one, which must have finished loading by then.
  import(module).then(async (exported) => console.log(JSON.stringify(await exported[name](...values))));
}
