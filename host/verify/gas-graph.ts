import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { catalogue } from '../../nodes/index.ts';
import { type GridRecipe, type Parameters, refined } from './grids.ts';
import { addConditions, type Part } from './parts.ts';
import { Recording } from './recording.ts';

export interface GasProblem {
  grid: GridRecipe;
  /** Of a “Refinement” node after the grid. */
  refinement?: Parameters;
  gas?: Parameters;
  material?: Part;
  second?: Part;
  kinetics?: Part;
  conditions: Part[];
  /** Of a “Fluid and bodies” node, for the rigid body that the grid's recipe adds with the id `body`. */
  coupler?: Parameters;
  stepper: Parameters;
  /** By the ids that their nodes get. */
  outputs?: Record<string, Part>;
}

export function gasGraph(problem: GasProblem): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Gas');

  const grid = (problem.refinement ? refined(problem.grid, problem.refinement) : problem.grid)(graph);
  const substance = (['material', 'second', 'kinetics'] as const).flatMap((port) =>
    problem[port] ? [[port, graph.add(`physics.${problem[port][0]}`, problem[port][1])]] : [],
  );
  const inputs = {
    grid,
    conditions: addConditions(graph, problem.conditions),
    ...Object.fromEntries(substance),
  };
  const fluid = graph.add('physics.gas', problem.gas, { id: 'gas', inputs });
  const bodies = { node: 'body', port: 'body' };
  const model = problem.coupler
    ? graph.add('coupler.rigid-bodies', problem.coupler, { inputs: { fluid, bodies } })
    : fluid;
  const solution = graph.add('stepper.one-step', problem.stepper, { id: 'stepper', inputs: { model } });
  for (const [id, [type, parameters]] of Object.entries(problem.outputs ?? {}))
    graph.add(`output.${type}`, parameters, {
      id,
      inputs: { solution, ...(type === 'body' && { body: bodies }) },
    });
  return graph.build();
}

/** The times are those of the first output. */
export function recordGas(problem: GasProblem): Promise<Recording> {
  return Recording.ofGraph(gasGraph(problem), Object.keys(problem.outputs ?? {})[0]);
}
