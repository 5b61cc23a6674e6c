import { Runtime } from '../../engine/kernel/runtime.ts';
import { type Simulation, totalPoints } from '../../engine/plan/simulation.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { sphereInBox } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild, peakBytes } from '../in-child.ts';
import { advance, warmUp, waveGraph } from '../runs.ts';
import { cpuClock, cpuSeconds } from '../timing.ts';

/** `scale` multiplies the cells along each line. */
const CASES: Record<string, { start(scale: number, runtime: Runtime): Simulation; steps: number }> = {
  wave: { start: (scale, runtime) => simulate(waveGraph(sphereInBox(16.3 * scale)), {}, runtime), steps: 8 },
  flow: {
    start: (scale, runtime) => simulate(exampleWith('sphere-flow'), { resolution: 2.55 * scale }, runtime),
    steps: 2,
  },
};

type Cost = Record<'points' | 'setUp' | 'step' | 'bytes' | 'heapBytes', number>;

export function measure(name: string, scale: number): Cost {
  const { start, steps } = CASES[name];
  const runtime = new Runtime(1, { addressBits: 64 });
  const before = cpuClock();
  const { stepper, models } = start(scale, runtime);
  const setUp = cpuClock() - before;
  warmUp(stepper, 3);
  const step = cpuSeconds(() => advance(stepper, steps)) / steps;
  const points = totalPoints([models[0].space.grid]);
  return { points, setUp, step, bytes: peakBytes(), heapBytes: runtime.heap.bytes };
}

function compare(name: string): Figure[] {
  const [small, large] = [Math.cbrt(0.1), 1].map((scale) =>
    inChild<Cost>(import.meta.url, 'measure', name, scale),
  );
  const growth = (key: keyof Cost): number => large[key] / large.points / (small[key] / small.points);
  return [
    { name: `${name}: points`, value: large.points / 1e6, unit: 'million' },
    { name: `${name}: peak memory`, value: large.bytes / 2 ** 30, unit: 'GiB' },
    { name: `${name}: of that, addressed by kernels`, value: large.heapBytes / 2 ** 30, unit: 'GiB' },
    { name: `${name}: set-up a point`, value: (1e6 * large.setUp) / large.points, unit: 'µs' },
    { name: `${name}: over that at a tenth of the size`, value: growth('setUp'), goal: { atMost: 1.5 } },
    { name: `${name}: a point and step`, value: (1e9 * large.step) / large.points, unit: 'ns' },
    { name: `${name}: over that at a tenth of the size`, value: growth('step'), goal: { atMost: 1.5 } },
  ];
}

export const benchmark: Benchmark = {
  title: 'The first steps of waves and of flow past a sphere, on 20 and 5 million points',
  onRequest: true,
  run: async () => Object.keys(CASES).flatMap(compare),
};
