import { totalPoints } from '../../engine/plan/simulation.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild, peakBytes } from '../in-child.ts';
import { advance } from '../runs.ts';
import { cpuSeconds } from '../timing.ts';

const STEPS = 4;

export function stepSphere(resolution: number): Record<'points' | 'bytes' | 'seconds', number> {
  const { stepper, models } = simulate(exampleWith('sphere-flow'), { resolution });
  const seconds = cpuSeconds(() => advance(stepper, STEPS));
  return { points: totalPoints([models[0].space.grid]), bytes: peakBytes(), seconds };
}

export const benchmark: Benchmark = {
  title: 'Memory of a 3D flow: the first steps of sphere-flow',
  async run() {
    const { points, bytes, seconds } = inChild<ReturnType<typeof stepSphere>>(
      import.meta.url,
      'stepSphere',
      1.7,
    );
    return [
      { name: 'points', value: points },
      {
        name: 'peak memory of the whole process, a point',
        value: bytes / points,
        unit: 'bytes',
        goal: { atMost: 600 },
      },
      { name: 'time a point and step', value: (1e6 * seconds) / points / STEPS, unit: 'µs' },
    ];
  },
};
