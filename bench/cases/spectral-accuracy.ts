import { exampleWith } from '../../host/verify/example-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import type { Trial } from '../time-to-error.ts';
import { refineUntil, runTrial, secondsToReach } from '../time-to-error.ts';

const TARGET = 1e-8;

export function runExample(name: string, parameter: string, value: number): Promise<Trial> {
  return runTrial(exampleWith(name), parameter, value);
}

function refine(name: string, parameter: string, values: number[], mostSeconds?: number): Trial[] {
  return refineUntil(
    TARGET,
    values,
    (value) => inChild(import.meta.url, 'runExample', name, parameter, value),
    mostSeconds,
  );
}

export const benchmark: Benchmark = {
  title:
    'The time to an error of 1e-8 on the Taylor vortex, with spectral elements and at fourth order, on one thread',
  async run() {
    const [spectral] = refine('taylor-vortex-spectral', 'degree', [9, 10, 11]);
    const trials = refine('taylor-vortex', 'resolution', [1, 2, 3, 4, 5.2], 2 * spectral.seconds);
    const [fourth] = trials;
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
        value: secondsToReach(TARGET, trials, 4) / spectral.seconds,
      },
    ];
  },
};
