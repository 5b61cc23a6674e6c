import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { catalogue } from '../../nodes/index.ts';
import type { GridRecipe, Parameters } from './grids.ts';
import { addConditions, addErrorMeasure, addOutput, addStatistics, type Part } from './parts.ts';

export interface ScalarProblem {
  grid: GridRecipe;
  model: Part;
  conditions: Part[];
  stepper: Part;
  /** The fields whose largest error at the end is measured, under their names. */
  errors?: string[];
  /** The stepper's own series whose final values are measured, under their names. */
  reports?: string[];
  /** Outputs, with the names of the statistics that are wanted of each. */
  outputs?: [type: string, parameters: Parameters, statistics: Parameters][];
}

/** A graph of one model that is not a flow. */
export function scalarGraph({
  grid,
  model,
  conditions,
  stepper,
  errors = [],
  reports = [],
  outputs = [],
}: ScalarProblem): GraphDocument {
  const graph = new GraphBuilder(catalogue);
  const inputs = {
    grid: grid(graph),
    conditions: addConditions(graph, conditions),
  };
  const solution = graph.add(`stepper.${stepper[0]}`, stepper[1], {
    inputs: { model: graph.add(`physics.${model[0]}`, model[1], { inputs }) },
  });
  for (const field of errors) addErrorMeasure(graph, solution, field);
  for (const port of reports) addStatistics(graph, { node: solution, port }, { final: port });
  for (const [type, values, statistics] of outputs)
    addStatistics(graph, addOutput(graph, solution, [type, values]), statistics);
  return graph.build();
}
