import { enableCompileCache } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { compileOnHost } from '../../host/compile.ts';
import { requireJob } from '../../host/run/job.ts';
import { keepSpareProcess } from '../../host/run/processes.ts';
import { Supervisor } from '../../host/run/supervisor.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { median } from '../timing.ts';

const TRIES = 3;
/** Between runs, as a user takes at least. */
const PAUSE_MILLISECONDS = 2500;

/** From compiling the graph, until the host has a frame. */
async function secondsToFirstFrame(): Promise<number> {
  const graph = exampleWith('cylinder-channel');
  const start = performance.now();
  let seconds = Number.NaN;
  const run: Supervisor = new Supervisor(requireJob(compileOnHost(graph)).plan, {
    onEvent: (event) => {
      if (event.type !== 'frame' || seconds > 0) return;
      seconds = (performance.now() - start) / 1000;
      run.steer('stop');
    },
  });
  await run.ended;
  return seconds;
}

async function medianSeconds(): Promise<number> {
  const times: number[] = [];
  for (let n = 0; n < TRIES; n++) {
    await sleep(PAUSE_MILLISECONDS);
    times.push(await secondsToFirstFrame());
  }
  return median(times);
}

export const benchmark: Benchmark = {
  title: 'From Run to the first frame of cylinder-channel, in wall time',
  async run() {
    // The launcher does the same.
    enableCompileCache();
    const fresh = await medianSeconds();
    keepSpareProcess();
    return [
      { name: 'in a new process, as from the command line', value: fresh, unit: 's' },
      {
        name: 'in one that was waiting, as in the app',
        value: await medianSeconds(),
        unit: 's',
        goal: { atMost: 1 },
      },
    ];
  },
};
