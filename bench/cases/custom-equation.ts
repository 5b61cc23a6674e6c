import { unitDisk } from '../../host/verify/grids.ts';
import type { Part } from '../../host/verify/parts.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { advance } from '../runs.ts';
import { cpuClock, race } from '../timing.ts';

const STEPS = 200;
const ROUNDS = 7;

function compare(order: number): Figure[] {
  const models: Part[] = [
    ['wave', { order, speed: 1.5 }],
    ['equation', { order, equations: 'u_tt = 1.5^2*laplacian(u)' }],
  ];
  const runs = models.map((model) =>
    simulate(
      scalarGraph({
        grid: unitDisk(1 / 160),
        model,
        conditions: [['fixed-value'], ['initial-value']],
        stepper: ['modified-equation', { endTime: 100, timeOrder: 'second' }],
      }),
    ),
  );
  const marches = runs.map(
    ({ stepper }) =>
      () =>
        advance(stepper, STEPS),
  );
  const least = race(marches, ROUNDS, 1, cpuClock);
  const points = runs[0].models[0].space.interior().reduce((sum, part) => sum + part.points, 0);
  return [
    {
      name: `order ${order}: built-in model, a point and step`,
      value: (1e9 * least[0]) / STEPS / points,
      unit: 'ns',
    },
    {
      name: `order ${order}: typed equation over built-in model`,
      value: least[1] / least[0],
      goal: { atMost: 1.3 },
    },
  ];
}

export const benchmark: Benchmark = {
  title: 'The wave equation on an overset disk, typed in and built in, under the same stepper',
  run: async () => [2, 4].flatMap(compare),
};
