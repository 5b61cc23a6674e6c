import type { GraphDocument } from '../../engine/graph/document.ts';
import { exp, log } from '../../engine/kernel/elementary.ts';
import { toReal } from '../../engine/kernel/index-arithmetic.ts';
import { add } from '../../engine/kernel/real.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { gasGraph } from '../../host/verify/gas-graph.ts';
import { unitDisk } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { advance, warmUp, waveGraph } from '../runs.ts';
import { race } from '../timing.ts';

function blast(spacing: number): GraphDocument {
  return gasGraph({
    grid: unitDisk(spacing),
    conditions: [['gas-wall'], ['initial-gas', { pressure: '1 + 3/(1 + 40*(x^2 + y^2))' }]],
    stepper: { endTime: 1000 },
  });
}

/** Two runs of one case differ by about this much. */
const NO_SLOWER = { atLeast: 0.97 };

const CASES: Record<string, { graph(): GraphDocument; steps: number; goal?: Figure['goal'] }> = {
  'gas in a disk, large': { graph: () => blast(1 / 300), steps: 3, goal: { atLeast: 1.7 } },
  'sixth-order waves in a disk, large': {
    graph: () => waveGraph(unitDisk(1 / 300), 6),
    steps: 8,
    goal: { atLeast: 1.7 },
  },
  'gas in a disk, small': { graph: () => blast(1 / 20), steps: 40, goal: NO_SLOWER },
  'waves in a disk, small': { graph: () => waveGraph(unitDisk(1 / 30)), steps: 400, goal: NO_SLOWER },
  'cylinder-channel': {
    graph: () => exampleWith('cylinder-channel'),
    steps: 10,
    goal: NO_SLOWER,
  },
};

export function compare(name: string): Figure[] {
  const { graph, steps, goal } = CASES[name];
  const steppers = [1, 2].map((threads) => {
    const { stepper } = simulate(graph(), {}, new Runtime(threads));
    warmUp(stepper, 1.5);
    return stepper;
  });
  const [one, two] = race(
    steppers.map((stepper) => () => advance(stepper, steps)),
    10,
    2,
  );
  return [{ name: `${name}: one thread over two`, value: one / two, goal }];
}

/** What the machine allows: two cores may be two threads of one. */
export function control(): Figure[] {
  const launches = [1, 2].map((threads) => {
    const runtime = new Runtime(threads, { compileAll: true });
    const results = runtime.heap.reals(64 * 8192);
    const kernel = runtime.compile((k) =>
      k.vectorLoop(k.begin, k.end, (n) => k.reals(results).store(n, log(add(2, exp(log(toReal(n))))))),
    );
    return () => kernel.runParallel(0, results.length, results.length);
  });
  const [one, two] = race(launches, 40, 5);
  return [{ name: 'control, a loop of pure arithmetic: one thread over two', value: one / two }];
}

export const benchmark: Benchmark = {
  title: 'Wall time of steps on one thread and on two. It needs two idle cores',
  run: async () => [
    ...inChild<Figure[]>(import.meta.url, 'control'),
    ...Object.keys(CASES).flatMap((name) => inChild<Figure[]>(import.meta.url, 'compare', name)),
  ],
};
