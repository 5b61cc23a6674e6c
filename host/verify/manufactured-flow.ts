import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { catalogue } from '../../nodes/index.ts';
import type { GridRecipe, Parameters } from './grids.ts';
import { addErrorMeasure } from './parts.ts';

export interface FlowSolution {
  velocity: string[];
  pressure: string;
}

export interface ManufacturedFlow {
  grid: GridRecipe;
  solution: FlowSolution;
  flow: Parameters;
  stepper: Parameters;
  /** Boundary nodes by type. By default there is one wall. */
  boundaries?: Record<string, Parameters>;
}

export function addManufacturedFlow(
  graph: GraphBuilder,
  grid: string,
  problem: Omit<ManufacturedFlow, 'grid' | 'stepper'>,
): string {
  const conditions = [
    graph.add('physics.manufactured-flow', { ...problem.solution }),
    ...Object.entries(problem.boundaries ?? { 'physics.wall': {} }).map(([type, values]) =>
      graph.add(type, values),
    ),
  ];
  return graph.add(
    'physics.incompressible-flow',
    { advectiveDamping: 0, ...problem.flow },
    { inputs: { grid, conditions } },
  );
}

/** Its measures are the errors in each velocity component, in p and in the divergence. */
export function manufacturedFlowGraph(problem: ManufacturedFlow): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Manufactured flow');
  const model = addManufacturedFlow(graph, problem.grid(graph), problem);
  const solution = graph.add('stepper.adams', problem.stepper, { inputs: { model } });
  const components = ['u', 'v', 'w'].slice(0, problem.solution.velocity.length);
  for (const field of [...components, 'p', 'divergence']) addErrorMeasure(graph, solution, field);
  return graph.build();
}
