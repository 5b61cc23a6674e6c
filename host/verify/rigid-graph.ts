import { InputError } from '../../engine/diagnostic.ts';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Model } from '../../engine/physics/model.ts';
import type { RigidBody } from '../../engine/physics/rigid/rigid-body.ts';
import { catalogue } from '../../nodes/index.ts';
import { component, overset, type Parameters } from './grids.ts';
import { simulate } from './run-graph.ts';

/** Adds component grids to a graph, and returns their ids. */
export type PatchRecipe = (graph: GraphBuilder) => string[];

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

export interface BodyRun {
  model: Model;
  /** By body, its state at the start and after each step. */
  paths: RigidBody['memory'][][];
}

/** Runs to the end, or until `isDone` says so of the first body. */
export function followBodies(
  graph: GraphDocument,
  isDone = (_: RigidBody['memory']): boolean => false,
): BodyRun {
  const { stepper, models } = simulate(graph);
  const bodies = models[0].bodies ?? [];
  const paths = bodies.map(({ memory }) => [{ ...memory }]);
  while (!stepper.finished && !isDone(bodies[0].memory)) {
    stepper.advance();
    for (const [n, { memory }] of bodies.entries()) paths[n].push({ ...memory });
  }
  return { model: models[0], paths };
}

/** 1 if the run is broken off, or if the first body's acceleration passes a limit. A refusal does not count. */
export function blowsUp(graph: GraphDocument, limit: number): number {
  const isWild = ({ acceleration }: RigidBody['memory']): boolean => !(Math.hypot(...acceleration) < limit);
  try {
    return Number(followBodies(graph, isWild).paths[0].some(isWild));
  } catch (error) {
    if (error instanceof InputError && /^At t = |diverged/.test(error.message)) return 1;
    throw error;
  }
}

/** A rectangle or a box of even cells, with walls unless `faces` say otherwise. */
export function tank(lower: number[], upper: number[], spacing: number, faces: Parameters = {}): PatchRecipe {
  const walls = { left: 'wall', right: 'wall', bottom: 'wall', top: 'wall' };
  const type = lower.length === 3 ? 'geometry.box' : 'geometry.rectangle';
  const cells = lower.map((low, a) => Math.round((upper[a] - low) / spacing));
  return (graph) => [component(graph, graph.add(type, { lower, upper, ...walls, ...faces }), cells)];
}

export function stretched(graph: GraphBuilder, mapping: string, ratio: number, axis = 'second'): string {
  return ratio > 1.01 ? graph.add('geometry.stretch', { ratio, axis }, { inputs: { mapping } }) : mapping;
}

/** How many cells span a length, if they grow evenly from one size to another. */
export function gradedCells(length: number, from: number, to: number): number {
  return Math.ceil(to > 1.01 * from ? (length * Math.log(to / from)) / (to - from) : length / from);
}

/** A disk's grids: a boundary layer and, where the background is much coarser, a transition to it. */
export function diskLayers(
  centre: number[],
  radius: number,
  surface: number,
  background: number,
): PatchRecipe {
  const ring = (
    graph: GraphBuilder,
    [from, to]: number[],
    [fine, coarse]: number[],
    around: number,
    inner: string,
  ): string => {
    const mapping = graph.add('geometry.annulus', {
      centre,
      innerRadius: radius + from,
      outerRadius: radius + to,
      inner,
    });
    const cells = [Math.round(around), gradedCells(to - from, fine, coarse)];
    return component(graph, stretched(graph, mapping, coarse / fine), cells, inner === 'wall' ? 2 : 1);
  };
  const reach = 5 * background;
  const around = (distance: number, spacing: number): number => (2 * Math.PI * (radius + distance)) / spacing;
  if (background < 3.5 * surface) {
    const count = Math.max(around(0, 1.5 * surface), around(reach, 1.2 * background));
    return (graph) => [ring(graph, [0, reach], [surface, background], count, 'wall')];
  }
  return (graph) => [
    ring(graph, [0, 14 * surface], [surface, 2 * surface], around(0, 1.5 * surface), 'wall'),
    ring(
      graph,
      [5 * surface, 5 * surface + reach],
      [2 * surface, background],
      around(reach, 1.1 * background),
      'overlap',
    ),
  ];
}

/** A sphere's two patches, with cells that grow from the surface spacing to that of the background. */
export function sphereLayer(
  centre: number[],
  radius: number,
  surface: number,
  background: number,
): PatchRecipe {
  const reach = 4.5 * background;
  const across = Math.round((3.6 * (radius + reach)) / (1.3 * background));
  return (graph) => {
    const shape = {
      centre,
      innerRadius: radius,
      outerRadius: radius + reach,
      cover: 'two-patches',
      overlap: 20,
    };
    const mapping = stretched(graph, graph.add('geometry.sphere', shape), background / surface, 'third');
    return [component(graph, mapping, [across, across, gradedCells(reach, surface, background)], 1)];
  };
}
