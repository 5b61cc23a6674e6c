import { examplePath } from '../../host/document/examples.ts';
import { readGraphFile } from '../../host/document/graph-file.ts';
import { convergenceRate } from '../../host/verify/case.ts';
import { measureGraph } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';

const TARGET = 1e-8;

interface Trial {
  value: number;
  error: number;
  seconds: number;
}

/** Grid assembly and set-up count. */
export async function runExample(name: string, parameter: string, value: number): Promise<Trial> {
  const start = process.cpuUsage();
  const { error } = await measureGraph(readGraphFile(examplePath(name)), {
    overrides: { [parameter]: value },
    threads: 1,
  });
  const { user, system } = process.cpuUsage(start);
  return { value, error, seconds: (user + system) / 1e6 };
}

/** Tries each value in turn, until the error is met or a run has taken too long. The last trial comes first. */
function refine(name: string, parameter: string, values: number[], mostSeconds = Infinity): Trial[] {
  const trials: Trial[] = [];
  for (const value of values) {
    trials.unshift(inChild<Trial>(import.meta.url, 'runExample', name, parameter, value));
    if (trials[0].error <= TARGET || trials[0].seconds > mostSeconds) break;
  }
  return trials;
}

export const benchmark: Benchmark = {
  title:
    'The time to an error of 1e-8 on the Taylor vortex, with spectral elements and at fourth order, on one thread',
  async run() {
    const [spectral] = refine('taylor-vortex-spectral', 'degree', [9, 10, 11]);
    const [fourth, before] = refine('taylor-vortex', 'resolution', [1, 2, 3, 4, 5.2], 2 * spectral.seconds);
    const rate = before ? convergenceRate([before.value, fourth.value], [before.error, fourth.error]) : 4;
    const shortfall = (fourth.error / TARGET) ** (1 / rate);
    return [
      { name: 'spectral: degree', value: spectral.value },
      { name: 'spectral: error', value: spectral.error, goal: { atMost: TARGET } },
      { name: 'spectral: time', value: spectral.seconds, unit: 's' },
      { name: 'fourth order: resolution at which it was stopped', value: fourth.value },
      { name: 'fourth order: error there', value: fourth.error },
      {
        name: 'its time there over that of spectral elements',
        value: fourth.seconds / spectral.seconds,
        goal: { atLeast: 1 },
      },
      {
        name: 'the same at 1e-8, if time goes as resolution cubed',
        value: (fourth.seconds * shortfall ** 3) / spectral.seconds,
      },
    ];
  },
};
