import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, below, convergenceRate, inTurn, type VerificationCase } from '../case.ts';
import { component, overset, rectangle } from '../grids.ts';
import { addErrorMeasure } from '../parts.ts';
import { measureGraph } from '../run-graph.ts';
import { PAPER, wannierVelocity } from './solutions.ts';

const [RADIUS, HEIGHT] = [0.25, 0.5];

/** From rest to the steady state, with the exact velocity on the outer walls and none on the cylinder. */
function wannierGraph(refinement: number, equations: string): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Wannier flow');
  const velocity = wannierVelocity(RADIUS, HEIGHT);
  const ring = graph.add('geometry.annulus', {
    centre: [0, HEIGHT],
    innerRadius: RADIUS,
    outerRadius: 0.52,
    inner: 'cylinder',
  });
  const grid = overset(graph, [
    component(graph, rectangle(graph, [-1, 0], [1, 2]), [26 * refinement, 26 * refinement]),
    component(graph, ring, [42 * refinement, 8 * refinement], 1),
  ]);
  const conditions = [
    graph.add('physics.wall', { velocity }),
    graph.add('physics.wall', { boundaries: ['cylinder'] }),
  ];
  const model = graph.add(
    'physics.incompressible-flow',
    { order: 4, equations, viscosity: 0.1, advection: 'centred', advectiveDamping: 0 },
    { inputs: { grid, conditions } },
  );
  const solution = graph.add(
    'stepper.adams',
    { scheme: 'imex2', endTime: 10, step: 'fixed', stepSize: 0.02 / refinement },
    { inputs: { model } },
  );
  for (const [n, field] of ['u', 'v'].entries()) addErrorMeasure(graph, solution, field, velocity[n]);
  return graph.build();
}

async function errorOf(refinement: number, equations = 'stokes'): Promise<number> {
  const { u, v } = await measureGraph(wannierGraph(refinement, equations));
  return Math.max(u, v);
}

export const wannier: VerificationCase = {
  name: '5-wannier',
  tier: 'medium',
  source: `${PAPER}, Table IV`,
  run: async () => {
    const errors = await inTurn([1, 2, 3], (refinement) => errorOf(refinement));
    return [
      { name: 'u-fine', measured: errors[1], mark: below(5e-4), published: 5.6e-5 },
      {
        name: 'u-rate',
        measured: convergenceRate([1, 2], errors.slice(0, 2)),
        mark: atLeast(3.4),
        published: 3.7,
      },
      // The coarsest grid is too coarse for full stencils in the gap, which flatters that rate.
      { name: 'u-rate-finer', measured: convergenceRate([2, 3], errors.slice(1)), mark: atLeast(3.4) },
      { name: 'control-with-inertia', measured: await errorOf(1, 'navier-stokes'), mark: atLeast(0.02) },
    ];
  },
};
