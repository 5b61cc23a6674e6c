import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle } from '../../host/verify/grids.ts';
import { orbitingDisk } from '../../host/verify/ins-imex4-moving/moving-grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { advance } from '../runs.ts';
import { cpuSeconds } from '../timing.ts';

/** In a unit length, which makes about 60,000 points. */
const CELLS = 80;
const [WARM_STEPS, TIMED_STEPS] = [80, 60];
const RAMP = 'tanh(8*t)^2';

const stillDisk: GridRecipe = (graph) => {
  const square = component(graph, rectangle(graph, [-1.5, -1.5], [1.5, 1.5]), [3 * CELLS, 3 * CELLS]);
  const ring = graph.add('geometry.annulus', { centre: [0.5, 0], outerRadius: 0.85, inner: 'disk' });
  return overset(graph, [square, component(graph, ring, [4.2 * CELLS, 0.35 * CELLS].map(Math.round), 1)]);
};

function flowGraph(grid: GridRecipe, walls: Parameters[], flow: Parameters, scheme: string): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Disk in a box');
  const inputs = { grid: grid(graph), conditions: walls.map((wall) => graph.add('physics.wall', wall)) };
  const model = graph.add('physics.incompressible-flow', { viscosity: 0.01, ...flow }, { inputs });
  graph.add(
    'stepper.adams',
    { scheme, endTime: 1, step: 'fixed', stepSize: 0.2 / CELLS },
    { inputs: { model } },
  );
  return graph.build();
}

/** CPU seconds a step, and the share of them that went on moving the grid. */
function stepCost(graph: GraphDocument): { seconds: number; moving: number } {
  const { stepper, models } = simulate(graph);
  const { timer } = models[0].space.runtime;

  const spentMoving = (): number => timer.stages.find(({ name }) => name === 'moving grids')?.seconds ?? 0;
  advance(stepper, WARM_STEPS);
  const [before, start] = [spentMoving(), performance.now()];
  const seconds = cpuSeconds(() => advance(stepper, TIMED_STEPS)) / TIMED_STEPS;
  return { seconds, moving: (1000 * (spentMoving() - before)) / (performance.now() - start) };
}

/** The still disk spins on the spot, so that its solvers too have a changing flow to follow. */
function figuresFor(name: string, order: number, scheme: string): Figure[] {
  const spinning: Parameters[] = [
    {},
    { boundaries: ['disk'], velocity: [`-2*y*${RAMP}`, `(2*x - 1)*${RAMP}`] },
  ];
  const moving = stepCost(flowGraph(orbitingDisk(CELLS, `t*${RAMP}`), [{}], { order }, scheme));
  const [iterated, factorised] = ['multigrid', 'direct'].map((solver) =>
    stepCost(flowGraph(stillDisk, spinning, { order, solver }, scheme)),
  );
  return [
    { name: `${name}: a moving step`, value: 1000 * moving.seconds, unit: 'ms' },
    { name: `${name}: its share for reassembly`, value: moving.moving, goal: { atMost: 0.25 } },
    {
      name: `${name}: over a still step with multigrid`,
      value: moving.seconds / iterated.seconds,
      goal: { atMost: 3 },
    },
    {
      name: `${name}: over a still step with reused factors`,
      value: moving.seconds / factorised.seconds,
      goal: { atMost: 3 },
    },
  ];
}

export const benchmark: Benchmark = {
  title: 'A disk that orbits in a box, against one that stays',
  run: async () => [...figuresFor('IMEX44', 4, 'imex4'), ...figuresFor('second order', 2, 'semi-implicit')],
};
