import { enableCompileCache } from 'node:module';
import { compileOnHost } from '../../host/compile.ts';
import { examplePath } from '../../host/document/examples.ts';
import { readGraphFile } from '../../host/document/graph-file.ts';
import { requireJob } from '../../host/run/job.ts';
import { Supervisor } from '../../host/run/supervisor.ts';
import type { Benchmark } from '../benchmark.ts';

const TRIES = 5;

/** From compiling the graph, through starting the run's process, until the host has a frame. */
async function secondsToFirstFrame(): Promise<number> {
  const graph = readGraphFile(examplePath('cylinder-channel'));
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

export const benchmark: Benchmark = {
  title: 'From Run to the first frame of cylinder-channel',
  async run() {
    // The launcher does the same.
    enableCompileCache();
    const times: number[] = [];
    for (let n = 0; n < TRIES; n++) times.push(await secondsToFirstFrame());
    const median = times.sort((a, b) => a - b)[Math.floor(TRIES / 2)];
    return [{ name: `wall time, the median of ${TRIES}`, value: median, unit: 's', goal: { atMost: 1 } }];
  },
};
