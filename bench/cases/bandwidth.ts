import { box } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { type Benchmark, type Figure, race } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { compilePlain, TUNED } from '../plain/library.ts';
import { advance, warmUp, waveGraph } from '../runs.ts';

const CELLS = 320;
/** Among these is one check of the solution's health. */
const STEPS = 8;
/** A step must read two levels and write one. */
const BYTES_PER_POINT = 24;

export function measure(): Figure[] {
  const { stepper, models } = simulate(waveGraph(box(CELLS)));
  const { space } = models[0];
  const points = (CELLS - 1) ** 3;
  const [a, b] = [1, 2].map((value) => space.runtime.heap.reals(points).fill(value));
  const stream = compilePlain('loops.c', TUNED)('void stream(void *, void *, int)');
  const streamSteps = (): void => {
    for (let step = 0; step < STEPS; step++) stream(a, b, points);
  };
  warmUp(stepper, 2, 3 * STEPS);
  const [ours, plain] = race([() => advance(stepper, STEPS), streamSteps], 4);
  const rate = (seconds: number): number => (STEPS * BYTES_PER_POINT * points) / seconds / 1e9;
  return [
    { name: 'size of the two levels', value: (16 * points) / 1e6, unit: 'MB' },
    { name: 'bandwidth of a plain C loop over as much', value: rate(plain), unit: 'GB/s' },
    { name: 'whole steps, at 24 bytes a point', value: rate(ours), unit: 'GB/s' },
    { name: 'their share of the bandwidth', value: plain / ours, goal: { atLeast: 0.7 } },
  ];
}

export const benchmark: Benchmark = {
  title: 'Whole wave steps in a box of 320³ cells, against the memory bandwidth of one thread',
  run: async () => inChild(import.meta.url, 'measure'),
};
