import { forEachPoint } from '../../../engine/field/region.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, between, convergenceRate, type VerificationCase, withinPercent } from '../case.ts';
import { type CircleInChannel, circleInChannel, type Parameters } from '../grids.ts';
import { addStatistics } from '../parts.ts';
import { measureGraph } from '../run-graph.ts';
import { StaggeredRun } from '../staggered-run.ts';
import { PAPER } from './paper.ts';

const FACES = { left: 'inlet', right: 'outlet', bottom: 'sides', top: 'sides' };
/** A gust across the near wake, without which shedding takes until t = 175 to begin. */
const START = [1, '0.5*exp(-2*((x - 1.5)^2 + y^2))'];

export const NARROW: CircleInChannel = {
  lower: [-2.5, -3.5],
  upper: [15, 3.5],
  faces: FACES,
  cells: [175, 70],
  outerRadius: 1.5,
  ringCells: [64, 20],
  stretching: 4,
};
const WIDE: CircleInChannel = {
  lower: [-6, -10.5],
  upper: [15, 10.5],
  faces: FACES,
  cells: [256, 256],
  outerRadius: 3,
  ringCells: [128, 96],
  stretching: 8,
};

/** At Reynolds number 100. The measures are taken over the last quarter of the run. */
export function sheddingGraph(
  layout: CircleInChannel,
  endTime: number,
  model: Parameters = {},
): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Shedding cylinder');
  const conditions = [
    graph.add('physics.inflow'),
    graph.add('physics.outflow'),
    graph.add('physics.slip', { boundaries: ['sides'] }),
    graph.add('physics.wall'),
    graph.add('physics.initial-flow', { velocity: START }),
  ];
  const flow = graph.add(
    'physics.staggered-flow',
    { viscosity: 0.01, ...model },
    { inputs: { grid: circleInChannel(layout)(graph), conditions } },
  );
  const solution = graph.add('stepper.one-step', { endTime }, { inputs: { model: flow } });
  const node = graph.add('output.force', {}, { inputs: { solution } });
  graph.add('output.frames', { count: 4 }, { inputs: { solution } });
  const from = 0.75 * endTime;
  addStatistics(graph, { node, port: 'drag' }, { from, maximum: 'drag' });
  addStatistics(graph, { node, port: 'lift' }, { from, maximum: 'lift', frequency: 'strouhal' });
  return graph.build();
}

/** Covers one step of the run's stable size from its present state, in more and more steps. Gives the rates on the ring. */
function ratesInTime({ flow, simulation: { clock } }: StaggeredRun): {
  velocity: number;
  pressure: number;
} {
  const scheme = flow.scheme();
  const [start, span] = [clock.time.value, 0.9 * scheme.stableStep()];
  const saved = [...flow.state.values()].map((field) => ({ field, values: field.data.slice() }));
  const ring = flow.cells.live
    .filter(({ number }) => flow.cells.frames[number].isRound)
    .map(({ part }) => part);
  const cover = (steps: number): number[][] => {
    for (const { field, values } of saved) field.data.set(values);
    clock.step.value = span / steps;
    for (let step = 0; step < steps; step++) {
      clock.time.value = start + step * clock.step.value;
      scheme.advance();
    }
    return [flow.velocity, [flow.pressure]].map((fields) => {
      const values: number[] = [];
      forEachPoint(ring, (cell) => values.push(...fields.map(({ data }) => data[cell])));
      return values;
    });
  };
  const counts = [1, 2, 4, 8, 16, 32];
  const [reference, results] = [cover(160), counts.map(cover)];
  const [velocity, pressure] = reference.map((exact, kind) =>
    convergenceRate(
      counts,
      results.map((result) => Math.hypot(...result[kind].map((value, n) => value - exact[n]))),
    ),
  );
  return { velocity, pressure };
}

export const cylinderCases: VerificationCase[] = [
  {
    name: '4-order-in-time',
    tier: 'medium',
    source: `${PAPER}, Figure 9`,
    run: async () => {
      const { velocity, pressure } = ratesInTime(
        new StaggeredRun(sheddingGraph(NARROW, 40, { tolerance: 1e-12 })).finish(),
      );
      return [
        { name: 'velocity-rate', measured: velocity, mark: atLeast(1.8), published: 2 },
        { name: 'pressure-rate', measured: pressure, mark: between(0.8, 1.3), published: 1 },
      ];
    },
  },
  {
    name: '5-shedding-forces',
    tier: 'long',
    source: `${PAPER}, Table II`,
    run: async () => {
      const { drag, lift, strouhal } = await measureGraph(sheddingGraph(WIDE, 80));
      return [
        { name: 'greatest-drag', measured: drag, mark: withinPercent(2, 1.413) },
        { name: 'greatest-lift', measured: lift, mark: withinPercent(5, 0.342) },
        { name: 'strouhal', measured: strouhal, mark: withinPercent(2, 0.173) },
      ];
    },
  },
];
