import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument, Numeric } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle } from '../grids.ts';
import type { Part } from '../scalar-graph.ts';

export const PAPER = 'Serino, Banks, Henshaw and Schwendeman';
export const DENSITY_RATIOS = [1e3, 1, 1e-3];
export const [FLUID_DEPTH, SOLID_DEPTH] = [1, 0.5];

/** The fluid has unit density, and the solid's density and both its Lamé constants are `ratio`. */
export interface WettedProblem {
  ratio: number;
  viscosity: number;
  grids: { fluid: GridRecipe; solid: GridRecipe };
  /** Besides those on the interface. */
  conditions: { fluid: Part[]; solid: Part[] };
  endTime: number;
  /** The step is automatic without this. */
  stepSize?: number;
  names?: Record<string, Numeric>;
  coupler?: Parameters;
  flow?: Parameters;
}

export function wettedGraph(problem: WettedProblem): GraphDocument {
  const { ratio, viscosity, grids, conditions, endTime, stepSize, names = {} } = problem;
  const graph = new GraphBuilder(catalogue);
  for (const [name, value] of Object.entries(names)) graph.parameter(name, value);
  const add = (parts: Part[]): string[] =>
    parts.map(([type, values]) => graph.add(`physics.${type}`, values));
  const wetted = { boundaries: ['interface'] };
  const fluid = graph.add(
    'physics.incompressible-flow',
    { viscosity, ...problem.flow },
    { inputs: { grid: grids.fluid(graph), conditions: add([['wall', wetted], ...conditions.fluid]) } },
  );
  const inputs = {
    grid: grids.solid(graph),
    material: graph.add('physics.material', { density: ratio, lambda: ratio, mu: ratio }),
    conditions: add([['traction', wetted], ...conditions.solid]),
  };
  const solid = graph.add('physics.linear-elasticity', { scheme: 'first-order' }, { inputs });
  const model = graph.add('coupler.flow-solid', problem.coupler, { inputs: { fluid, solid } });
  graph.add(
    'stepper.adams',
    { endTime, ...(stepSize && { step: 'fixed', stepSize }) },
    { inputs: { model } },
  );
  return graph.build();
}

/** A fluid on a solid, in square cells of which `columns` make up the period along x. */
export function layers(cellsPerUnit: number, columns: number): WettedProblem['grids'] {
  const layer =
    (low: number, high: number, ends: Parameters): GridRecipe =>
    (graph) => {
      const faces = { left: 'periodic', right: 'periodic', ...ends };
      const mapping = rectangle(graph, [0, low], [columns / cellsPerUnit, high], faces);
      return overset(graph, [component(graph, mapping, [columns, Math.round((high - low) * cellsPerUnit)])]);
    };
  return {
    fluid: layer(0, FLUID_DEPTH, { bottom: 'interface', top: 'top' }),
    solid: layer(-SOLID_DEPTH, 0, { bottom: 'base', top: 'interface' }),
  };
}
