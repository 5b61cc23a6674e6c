import { iterate } from '../../host/verify/waveholtz/problem.ts';
import { squareProblem } from '../../host/verify/waveholtz/square.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { cpuClock } from '../timing.ts';

const CELLS = [256, 512, 1024];

export async function solveSquare(cells: number): Promise<Record<'iterations' | 'microseconds', number>> {
  const start = cpuClock();
  const { iterations } = await iterate(
    squareProblem(cells, { solver: 'multigrid' }),
    { periods: 2, tolerance: 1e-7 },
    1,
  );

  return { iterations, microseconds: (1e6 * (cpuClock() - start)) / (cells + 1) ** 2 };
}

export const benchmark: Benchmark = {
  title: 'WaveHoltz with multigrid on the unit square, on one thread',
  async run() {
    const solves = CELLS.map((cells) =>
      inChild<Awaited<ReturnType<typeof solveSquare>>>(import.meta.url, 'solveSquare', cells),
    );
    const times = solves.map(({ microseconds }) => microseconds);
    return [
      ...solves.flatMap(({ iterations, microseconds }, n) => [
        { name: `${CELLS[n]}²: iterations`, value: iterations },
        { name: `${CELLS[n]}²: time a point`, value: microseconds, unit: 'µs' },
      ]),
      {
        name: 'greatest time a point over least',
        value: Math.max(...times) / Math.min(...times),
        goal: { atMost: 1.5 },
      },
    ];
  },
};
