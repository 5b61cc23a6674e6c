import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument, Numeric } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import type { GridRecipe, Parameters } from '../grids.ts';
import type { Part } from '../parts.ts';
import { addConditions, addOutput, addStatistics } from '../parts.ts';

export interface SolidProblem {
  grid: GridRecipe;
  /** Linear elasticity, unless the material is incompressible or the model has a `law`. */
  material?: Parameters;
  model?: Parameters;
  conditions: Part[];
  stepper: Parameters;
  /** Graph parameters, for the shared parts of long formulas. */
  names?: Record<string, Numeric>;
  /** Outputs, with the port that is read and the names of the statistics that are wanted of it. */
  outputs?: [type: string, parameters: Parameters, port: string, statistics: Parameters][];
}

export const RUBBER = { constants: 'incompressible' };

/** Formulas whose values are as good as random in [0, 1], and differ with the seed. */
export function noise(seed: number): string[] {
  return [0, 1, 2].map((a) => {
    const large = `43758.5453*sin(${127.1 + seed}*x + ${311.7 + 17 * a}*y + ${seed + a})`;
    return `${large} - floor(${large})`;
  });
}

export function solidGraph(problem: SolidProblem): GraphDocument {
  const { grid, material = {}, model, conditions, stepper, names = {}, outputs = [] } = problem;
  const graph = new GraphBuilder(catalogue);
  for (const [name, value] of Object.entries(names)) graph.parameter(name, value);
  const inputs = {
    grid: grid(graph),
    material: graph.add('physics.material', material),
    conditions: addConditions(graph, conditions),
  };
  const compressible = model?.law ? 'nonlinear-elasticity' : 'linear-elasticity';
  const type = material.constants === RUBBER.constants ? 'incompressible-elasticity' : compressible;
  const solution = graph.add('stepper.one-step', stepper, {
    inputs: { model: graph.add(`physics.${type}`, model, { inputs }) },
  });
  for (const [output, values, port, statistics] of outputs)
    addStatistics(graph, { node: addOutput(graph, solution, [output, values]), port }, statistics);
  return graph.build();
}
