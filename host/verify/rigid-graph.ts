import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Model } from '../../engine/physics/model.ts';
import type { RigidBody } from '../../engine/physics/rigid/rigid-body.ts';
import { catalogue } from '../../nodes/index.ts';
import { overset, type Parameters } from './grids.ts';
import type { PatchRecipe } from './rigid-grids.ts';
import { breaksDown, simulate } from './run-graph.ts';

export interface BodiesInFluid {
  background: PatchRecipe;
  bodies: { patches: PatchRecipe; parameters: Parameters }[];
  flow: Parameters;
  /** Node types and their parameters. By default there is one wall. */
  conditions?: [string, Parameters][];
  coupler?: Parameters;
  stepper: Parameters;
}

export function bodiesGraph(problem: BodiesInFluid): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Bodies in a fluid');
  const bodies = problem.bodies.map(({ patches, parameters }) =>
    graph.add('physics.rigid-body', parameters, { inputs: { grids: patches(graph) } }),
  );
  const grid = overset(graph, [...problem.background(graph), ...bodies]);
  const conditions = (problem.conditions ?? [['physics.wall', {}]]).map(([type, values]) =>
    graph.add(type, values),
  );
  const fluid = graph.add('physics.incompressible-flow', problem.flow, { inputs: { grid, conditions } });
  const inputs = { fluid, bodies: bodies.map((node) => ({ node, port: 'body' })) };
  const model = graph.add('coupler.rigid-bodies', problem.coupler, { inputs });
  graph.add('stepper.adams', problem.stepper, { inputs: { model } });
  return graph.build();
}

export type BodyState = RigidBody['memory'];
/** A body's state at the start and after each step. */
export type BodyPath = BodyState[];

export interface BodyRun {
  model: Model;
  /** By body. */
  paths: BodyPath[];
}

/** Runs to the end, or until `isDone` says so of the first body. */
export function followBodies(graph: GraphDocument, isDone = (_: BodyState): boolean => false): BodyRun {
  const { stepper, models } = simulate(graph);
  const bodies = models[0].bodies ?? [];
  const paths = bodies.map(({ memory }) => [{ ...memory }]);
  while (!stepper.finished && !isDone(bodies[0].memory)) {
    stepper.advance();
    for (const [n, { memory }] of bodies.entries()) paths[n].push({ ...memory });
  }
  return { model: models[0], paths };
}

/** 1 if the run is broken off, or if the first body's acceleration passes a limit. */
export function blowsUp(graph: GraphDocument, limit: number): number {
  const isWild = ({ acceleration }: BodyState): boolean => !(Math.hypot(...acceleration) < limit);
  return breaksDown(() => followBodies(graph, isWild).paths[0].some(isWild));
}
