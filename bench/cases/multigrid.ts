import { Multigrid } from '../../engine/field/multigrid/multigrid.ts';
import type { ScalarModel } from '../../engine/physics/scalar/scalar-model.ts';
import { circleInChannel, type GridRecipe, sphereInBox } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { cpuSeconds } from '../timing.ts';

/** For a number of points, roughly. */
const GRIDS: Record<string, (points: number) => GridRecipe> = {
  'circle in a channel': (points) => {
    const cells = Math.round(Math.sqrt(points));
    return circleInChannel({
      lower: [-2, -2],
      upper: [2, 2],
      cells: [cells, cells],
      outerRadius: 1,
      ringCells: [Math.round(1.2 * cells), Math.round(cells / 8)],
    });
  },
  'sphere in a box': (points) => sphereInBox(Math.cbrt(points) / 16.8),
};

interface Solve {
  points: number;
  meanRate: number;
  worstRate: number;
  seconds: number;
  bytes: number;
}

/** From zero to a residual of 1e-10, set-up included. */
export function solve(grid: string, size: number, condition: string): Solve {
  const conditions: [string, { value?: string }][] = [
    [condition, {}],
    ['exact-solution', { value: 'sin(2*x + 1)*cos(3*y)' }],
  ];
  const model = simulate(
    scalarGraph({
      grid: GRIDS[grid](size),
      model: ['poisson', { solver: 'gmres' }],
      conditions,
      stepper: ['steady'],
    }),
  ).models[0] as ScalarModel;
  const { space, rules } = model;
  const rightSide = space.field(1);
  space.sweep(rules.region, (at) => at.store(rightSide, model.source(at)))();
  let history: number[] = [];
  const seconds = cpuSeconds(() => {
    const solver = model.createSolver(0, rightSide, { solver: { method: 'multigrid', tolerance: 1e-10 } });
    solver.solve(-1);
    if (solver.method instanceof Multigrid) history = solver.method.history;
  });
  const rates = history.slice(1).map((norm, n) => norm / history[n]);
  return {
    points: rules.region.reduce((sum, part) => sum + part.points, 0),
    meanRate: rates.reduce((product, rate) => product * rate) ** (1 / rates.length),
    worstRate: Math.max(...rates),
    seconds,
    bytes: space.runtime.heap.bytes,
  };
}

function figuresFor(grid: string): Figure[] {
  const run = (size: number, condition: string): Solve =>
    inChild(import.meta.url, 'solve', grid, size, condition);
  const [small, large, singular] = [
    run(1e5, 'fixed-value'),
    run(1e6, 'fixed-value'),
    run(1e6, 'fixed-slope'),
  ];
  const growth = (key: 'seconds' | 'bytes'): number =>
    large[key] / large.points / (small[key] / small.points);
  return [
    { name: `${grid}: points`, value: large.points },
    {
      name: `${grid}: residual ratio of a cycle, given values`,
      value: large.meanRate,
      goal: { atMost: 0.1 },
    },
    { name: `${grid}: the same, given slopes (singular)`, value: singular.meanRate, goal: { atMost: 0.1 } },
    {
      name: `${grid}: worst single cycle`,
      value: Math.max(small.worstRate, large.worstRate, singular.worstRate),
    },
    {
      name: `${grid}: time a point, set-up included`,
      value: (1e6 * large.seconds) / large.points,
      unit: 'µs',
    },
    { name: `${grid}: its growth over a tenfold size`, value: growth('seconds'), goal: { atMost: 1.5 } },
    { name: `${grid}: working memory a point`, value: large.bytes / large.points, unit: 'bytes' },
    { name: `${grid}: its growth over a tenfold size`, value: growth('bytes'), goal: { atMost: 1.5 } },
  ];
}

export const benchmark: Benchmark = {
  title: 'Overset multigrid on a Poisson problem',
  run: async () => Object.keys(GRIDS).flatMap(figuresFor),
};
