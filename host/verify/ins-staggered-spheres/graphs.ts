import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { boxSides, component, overset, type Parameters } from '../grids.ts';
import { addStatistics } from '../parts.ts';

/** A node that moves a grid, and its parameters. */
export type Motion = [string, Parameters];

/** Round the axis, from pole to pole, and outward. */
const shellCells = (layers: number, refinement: number): number[] =>
  [48, 24, layers].map((count) => Math.round(count * refinement));

function background(graph: GraphBuilder, lower: number, side: number, role: string, cells: number): string {
  const mapping = graph.add('geometry.box', {
    lower: Array(3).fill(lower),
    upper: Array(3).fill(lower + side),
    ...boxSides(role),
  });
  return component(graph, mapping, Array(3).fill(Math.round(cells)));
}

function moved(graph: GraphBuilder, grids: string, motion?: Motion): string {
  return motion ? graph.add(`grid.${motion[0]}`, motion[1], { inputs: { grids } }) : grids;
}

/** Adds the stepper, and a final measure of each total along x. */
function finish(graph: GraphBuilder, model: string, endTime: number, stepSize: number): string {
  const solution = graph.add('stepper.one-step', { endTime, step: 'fixed', stepSize }, { inputs: { model } });
  const node = graph.add('output.sphere-totals', {}, { inputs: { solution } });
  for (const port of ['total', 'pressure', 'viscous', 'torque'])
    addStatistics(graph, { node, port }, { final: port });
  return solution;
}

/** The paper's grids X1 and X2, of refinement 1 and 2: Stokes flow that starts exact, and is exact on the box. */
export function stokesSphere(
  refinement: number,
  velocity: string[],
  endTime: number,
  motion?: Motion,
  parameters: Record<string, string> = {},
): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Stokes flow round a sphere');
  for (const [name, value] of Object.entries(parameters)) graph.parameter(name, value);
  const shell = graph.add('geometry.sphere', { cover: 'polar', outerRadius: 0.5 + 1 / 3 });
  const grids = [
    background(graph, -2, 4, 'far', 60 * refinement),
    moved(graph, component(graph, shell, shellCells(5, refinement)), motion),
  ];
  const inputs = {
    grid: overset(graph, grids, { overlap: 'fixed', overlapWidth: 0.2 - 1e-8 }),
    conditions: [
      graph.add('physics.wall'),
      graph.add('physics.inflow', { boundaries: ['far'], velocity }),
      graph.add('physics.initial-flow', { velocity }),
    ],
  };
  finish(
    graph,
    graph.add('physics.staggered-spheres', { viscosity: 1, equations: 'stokes' }, { inputs }),
    endTime,
    4e-4 / refinement ** 2,
  );
  return graph.build();
}

/** A free sphere that starts at unit speed in still fluid. Its cells grow in step with the radius. */
export function kickedSphere(densityRatio: number, endTime: number, refinement = 1): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Kicked sphere');
  const ratio = Math.exp((15 * Math.PI) / 24);
  const mapping = graph.add('geometry.sphere', { cover: 'polar', outerRadius: ratio / 2 });
  const shell = component(
    graph,
    graph.add('geometry.stretch', { axis: 'third', ratio }, { inputs: { mapping } }),
    shellCells(15, refinement),
  );
  const node = graph.add(
    'physics.rigid-body',
    { density: densityRatio, velocity: [1, 0, 0] },
    { inputs: { grids: shell } },
  );
  const grid = overset(graph, [background(graph, -10, 20, 'periodic', 40 * refinement), node], {
    overlap: 'fixed',
    overlapWidth: (ratio - 1) / 4,
  });
  const fluid = graph.add(
    'physics.staggered-spheres',
    { viscosity: 1, equations: 'stokes', projectsStart: false, takesLightSpheres: true },
    { inputs: { grid, conditions: graph.add('physics.wall') } },
  );
  const body = { node, port: 'body' };
  const solution = finish(
    graph,
    graph.add('coupler.rigid-bodies', {}, { inputs: { fluid, bodies: body } }),
    endTime,
    4e-4 / refinement ** 2,
  );
  addStatistics(graph, graph.add('output.body', {}, { inputs: { solution, body } }), { final: 'velocity' });
  return graph.build();
}

export const ARRAY = { speed: 40, solidShare: 0.2, endTime: 0.3 };

/** Four spheres, face-centred in a periodic cube, that move at some velocity along x. */
export function cubicArray(velocity: number): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Face-centred cubic array');
  const side = Math.cbrt((10 * Math.PI) / 3);
  const spacing = side / 42;
  const one = graph.add('geometry.sphere', {
    cover: 'polar',
    centre: Array(3).fill(side / 4),
    outerRadius: 0.5 + 5 * spacing,
  });
  const pair = graph.add(
    'geometry.array',
    { pitch: Array(3).fill(side / 2), stagger: 1 },
    { inputs: { mapping: one } },
  );
  const four = graph.add(
    'geometry.array',
    { pattern: 'circle', count: 2, axis: [1, 0, 0], centre: Array(3).fill(side / 2) },
    { inputs: { mapping: pair } },
  );
  const shells = moved(
    graph,
    component(graph, four, shellCells(5, 1)),
    velocity === 0 ? undefined : ['translation', { velocity: [velocity, 0, 0] }],
  );
  const meanVelocity = velocity + ARRAY.speed / (1 - ARRAY.solidShare);
  const inputs = {
    grid: overset(graph, [background(graph, 0, side, 'periodic', 42), shells], {
      overlap: 'fixed',
      overlapWidth: 3 * spacing,
    }),
    conditions: [
      graph.add('physics.wall'),
      graph.add('physics.initial-flow', { velocity: [meanVelocity, 0, 0] }),
    ],
  };
  const control = { flowRate: 'x', meanVelocity, largestAcceleration: 2000 };
  finish(
    graph,
    graph.add('physics.staggered-spheres', { viscosity: 1, ...control }, { inputs }),
    ARRAY.endTime,
    2.5e-5,
  );
  return graph.build();
}
