import { varies } from '../../engine/field/metrics.ts';
import type { Region } from '../../engine/field/region.ts';
import type { Space } from '../../engine/field/space.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { SCHEMES, type Scheme } from '../../host/verify/linear-elasticity/paper.ts';
import { ringingSphere } from '../../host/verify/linear-elasticity/sphere.ts';
import { ball } from '../../host/verify/solid/grids.ts';
import { SolidRun } from '../../host/verify/solid/run.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { cpuSeconds } from '../timing.ts';

const SHELL_CELLS = 6;
/**
 * The spacing is 1 / (10 j). Rates are millions of point updates a second on one core: the goal, and figure 32 of
 * Appelö, Banks, Henshaw and Schwendeman, whose grid has 94% of its points on the box.
 */
const SETTINGS = {
  'second-order': { j: 12, goal: 20, paper: 0.76 },
  'first-order': { j: 5, goal: 3, paper: 0.085 },
};
/** The goals are round figures. */
const NEAR_ENOUGH = 0.9;
const ROUNDS = 3;
/** The stepper looks over the solution once in so many steps. */
const STEPS = 8;

const count = (region: Region): number => region.reduce((sum, { points }) => sum + points, 0);

function storedMetrics(space: Space, region: Region): number {
  let arrays = 0;
  space.sweep(region, ({ metrics: { vertices, gradients, laplacians } }) => {
    arrays += vertices.length + [...gradients.flat(), ...laplacians].filter(varies).length;
  });
  return arrays;
}

function measure(scheme: Scheme): Figure[] {
  const { j, goal, paper } = SETTINGS[scheme];
  const grid = ball(j, (0.1 * SHELL_CELLS) / j, 'explicit');
  const run = new SolidRun(ringingSphere(grid, scheme, 100), new Runtime(1, { compileAll: true }));
  const { space } = run.simulation.models[0];
  run.advance(2);
  const points = count(space.used());
  const cartesian = space.used().filter(({ patch }) => patch.cartesian);
  const rate = (points * STEPS) / cpuSeconds(() => run.advance(STEPS), ROUNDS) / 1e6;
  return [
    { name: `${scheme}: points`, value: points / 1e6, unit: 'million' },
    { name: `${scheme}: share of them on the Cartesian patch`, value: count(cartesian) / points },
    {
      name: `${scheme}: point updates a second, ${space.runtime.backend}`,
      value: rate,
      unit: 'million',
      goal: { atLeast: NEAR_ENOUGH * goal },
    },
    { name: `${scheme}: over the paper's`, value: rate / paper },
    {
      name: `${scheme}: memory of the kernels for each point`,
      value: space.runtime.heap.bytes / points,
      unit: 'bytes',
    },
    {
      name: `${scheme}: metric arrays on the Cartesian patch`,
      value: storedMetrics(space, cartesian),
      goal: { atMost: 0 },
    },
  ];
}

export const benchmark: Benchmark = {
  title: 'Whole steps of a ringing elastic sphere on four grids, on one core',
  onRequest: true,
  run: async () => SCHEMES.flatMap(measure),
};
