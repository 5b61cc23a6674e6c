import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { totalPoints } from '../../engine/plan/simulation.ts';
import { overset } from '../../host/verify/grids.ts';
import { bodiesGraph } from '../../host/verify/rigid-graph.ts';
import { diskLayers, tank } from '../../host/verify/rigid-grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import type { Benchmark } from '../benchmark.ts';
import { advance } from '../runs.ts';
import { cpuSeconds } from '../timing.ts';

const SPACING = 1 / 20;
const [WARM_STEPS, TIMED_STEPS] = [60, 40];
const FLOW = { viscosity: 0.02, tolerance: 1e-5 };
const STEPPER = { endTime: 10, step: 'fixed', stepSize: 0.02 };

const disk = (x: number, y: number) => diskLayers([x, y], 0.5, SPACING / 3, SPACING);

/** Disks of unit diameter fall in rows, each with as much room as the next. */
function falling(columns: number, rows: number): GraphDocument {
  const bodies = Array.from({ length: columns * rows }, (_, n) => ({
    patches: disk(3 * (n % columns) + 1.4 + 0.2 * Math.sin(n), 6 * Math.floor(n / columns) + 3.5),
    parameters: { density: 1.5, gravity: [0, -1] },
  }));
  return bodiesGraph({
    background: tank([0, 0], [3 * columns, 6 * rows], SPACING),
    bodies,
    flow: FLOW,
    stepper: STEPPER,
  });
}

/** The two disks of `falling`, on much the same path by formula. */
function prescribed(): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Prescribed fall');
  const moved = [0, 1].map((n) =>
    graph.add(
      'grid.formula-motion',
      { displacement: [0, '-0.08*t^2'] },
      { inputs: { grids: disk(3 * n + 1.4 + 0.2 * Math.sin(n), 3.5)(graph) } },
    ),
  );
  const inputs = {
    grid: overset(graph, [...tank([0, 0], [6, 6], SPACING)(graph), ...moved]),
    conditions: graph.add('physics.wall'),
  };
  graph.add('stepper.adams', STEPPER, {
    inputs: { model: graph.add('physics.incompressible-flow', FLOW, { inputs }) },
  });
  return graph.build();
}

/** CPU microseconds a point and step. */
function cost(graph: GraphDocument): number {
  const { stepper, models } = simulate(graph);

  advance(stepper, WARM_STEPS);
  return (
    (1e6 * cpuSeconds(() => advance(stepper, TIMED_STEPS), 2)) /
    TIMED_STEPS /
    totalPoints([models[0].space.grid])
  );
}

export const benchmark: Benchmark = {
  title: 'Free disks under the added-mass coupling',
  run: async () => {
    // The larger run goes first, so that the others find all kernels warm.
    const [twenty, two, moved] = [falling(10, 2), falling(2, 1), prescribed()].map(cost);
    return [
      { name: 'two disks: a point and step', value: two, unit: 'µs' },
      { name: 'over the same with prescribed motion', value: two / moved, goal: { atMost: 1.3 } },
      { name: 'twenty disks over two, for each point', value: twenty / two, goal: { atMost: 1.5 } },
    ];
  },
};
