import { type ChildProcess, fork } from 'node:child_process';
import { getCompileCacheDir } from 'node:module';
import { dirname } from 'node:path';
import { siblingScript } from '../installation.ts';

export const RUN_FLAGS = [
  // Kernels skip the baseline compiler, whose code a long loop would never leave.
  '--no-liftoff',
  // Stepping makes little garbage, and the room for it would otherwise grow to 200 MB during set-up.
  '--max-semi-space-size=8',
];

/** The window, or the end of the last run, has the processor first. */
const SPARE_DELAY_MILLISECONDS = 1000;

let keepsSpare = false;
let spare: ChildProcess | undefined;
let runsGoing = 0;

function startProcess(): ChildProcess {
  const cache = getCompileCacheDir();
  return fork(siblingScript(import.meta.url, 'child'), {
    execArgv: RUN_FLAGS,
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    env: { ...(cache && { NODE_COMPILE_CACHE: dirname(cache) }), ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
}

/** It does not keep the host alive, and ends with it. */
function startSpare(): void {
  if (spare?.connected || runsGoing > 0) return;
  spare = startProcess().on('error', () => {});
  spare.unref();
  spare.channel?.unref();
}

/** From now on a process waits with the engine loaded, which takes as long as setting up a small run. */
export function keepSpareProcess(): void {
  keepsSpare = true;
  setTimeout(startSpare, SPARE_DELAY_MILLISECONDS).unref();
}

/** A process for one run. */
export function takeProcess(): ChildProcess {
  const child = spare?.connected ? spare : startProcess();
  spare = undefined;
  child.ref();
  child.channel?.ref();
  runsGoing++;
  return child.once('close', () => {
    runsGoing--;
    if (keepsSpare) keepSpareProcess();
  });
}
