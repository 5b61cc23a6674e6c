import { summariseGrid } from '../../engine/grid/summary.ts';
import type { SpectralFlow } from '../../engine/physics/spectral/spectral-flow.ts';
import type { Parameters } from '../../host/verify/grids.ts';
import {
  eddyGrid,
  eddyProblem,
  type InnerMesh,
} from '../../host/verify/ins-spectral-element/eddy-problem.ts';
import { spectralGraph } from '../../host/verify/ins-spectral-element/problem.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { advance } from '../runs.ts';
import { cpuSeconds, median } from '../timing.ts';

const DEGREE = 7;
const WARM_UP_STEPS = 120;
const ROUNDS = 8;
const STEPS_IN_TURN = 10;

/** The median CPU nanoseconds a point and a step, on one mesh and on two, with the model's own defaults. */
function costs(stepper: Parameters): number[] {
  const runs = (['none', 'square'] satisfies InnerMesh[]).map((inner) => {
    const problem = eddyProblem(eddyGrid(inner), DEGREE, { ...stepper, endTime: 1 });
    const run = simulate(
      spectralGraph({
        ...problem,
        flow: { viscosity: problem.flow.viscosity, degree: DEGREE, forced: false },
      }),
    );
    advance(run.stepper, WARM_UP_STEPS);
    return {
      stepper: run.stepper,
      points: summariseGrid((run.models[0] as SpectralFlow).space.mesh.grid).points,
      seconds: [] as number[],
    };
  });
  for (let round = 0; round < ROUNDS; round++)
    for (const { stepper, seconds } of runs)
      for (let step = 0; step < STEPS_IN_TURN; step++) seconds.push(cpuSeconds(() => stepper.advance()));
  return runs.map(({ seconds, points }) => (1e9 * median(seconds)) / points);
}

export const benchmark: Benchmark = {
  title: 'The cost of a step of the drifting eddies on two spectral meshes and on one, on one thread',
  async run() {
    const [one, two] = costs({ order: 2, iterations: 2 });
    const [oneAtThird, twoAtThird] = costs({ order: 3, iterations: 2 });
    const [oneAgain, twoWithFour] = costs({ order: 3, iterations: 4 });
    return [
      { name: 'one mesh, order 2', value: one, unit: 'ns/point' },
      { name: 'two meshes over one, order 2, two iterations', value: two / one },
      // The paper's setting for these eddies.
      { name: 'one mesh, order 3', value: oneAtThird, unit: 'ns/point' },
      {
        name: 'two meshes over one, order 3, two iterations',
        value: twoAtThird / oneAtThird,
        goal: { atMost: 1.5 },
      },
      { name: 'two meshes over one, order 3, four iterations', value: twoWithFour / oneAgain },
    ];
  },
};
