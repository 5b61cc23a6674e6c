import { arrayChecks, FIXED_ARRAY } from '../../host/verify/ins-staggered-spheres/cubic-array.ts';
import { cubicArray } from '../../host/verify/ins-staggered-spheres/graphs.ts';
import { runGraph } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';

/** From Vreman's Table 5, for the same grid, step and end time. */
const PUBLISHED_SECONDS = 2.7 * 3600;

export const benchmark: Benchmark = {
  title: 'The face-centred cubic array of fixed spheres, on staggered grids',
  onRequest: true,
  run: async () => {
    const { cpuSeconds, steps, measures } = await runGraph(cubicArray(0), { threads: 1 });
    const missed = arrayChecks('fixed', measures, FIXED_ARRAY).filter(
      ({ measured, mark }) => !mark.holds(measured),
    );
    return [
      { name: `${steps} steps`, value: cpuSeconds, unit: 'CPU s' },
      {
        name: 'the paper’s CPU time over this',
        value: PUBLISHED_SECONDS / cpuSeconds,
        goal: { atLeast: 20 },
      },
      { name: 'forces that miss their marks', value: missed.length, goal: { atMost: 0 } },
    ];
  },
};
