import { GraphBuilder, type Source } from '../../../engine/graph/builder.ts';
import type { GraphDocument, Numeric } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { type GridRecipe, oneRectangle, type Parameters } from '../grids.ts';
import { addConditions, addOutput, addStatistics, type Part } from '../parts.ts';

export const PAPER =
  'Serino, Banks, Henshaw and Schwendeman, "A Stable Added-Mass Partitioned (AMP) Algorithm for Elastic Solids and Incompressible Flow: Model Problem Analysis"';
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
  /** Starts from the wave of unit length on the layers, and measures its `frequency` and `decayRate`. */
  isWave?: boolean;
  /** Makes the solid a nonlinear one. */
  law?: string;
  frames?: number;
  names?: Record<string, Numeric>;
  coupler?: Parameters;
  flow?: Parameters;
}

export function wettedGraph(problem: WettedProblem): GraphDocument {
  const { ratio, viscosity, grids, conditions, endTime, stepSize, names = {} } = problem;
  const graph = new GraphBuilder(catalogue);
  for (const [name, value] of Object.entries(names)) graph.parameter(name, value);
  const material = graph.add('physics.material', { density: ratio, lambda: ratio, mu: ratio });
  const wave = problem.isWave && graph.add('physics.layer-wave', { viscosity }, { inputs: { material } });
  const sideOf = (port: 'flow' | 'solid', wetted: string, parts: Part[]): Source[] => [
    ...addConditions(graph, [[wetted, { boundaries: ['interface'] }], ...parts]),
    ...(wave ? [{ node: wave, port }] : []),
  ];
  const fluid = graph.add(
    'physics.incompressible-flow',
    { viscosity, ...problem.flow },
    { inputs: { grid: grids.fluid(graph), conditions: sideOf('flow', 'wall', conditions.fluid) } },
  );
  const solid = graph.add(
    problem.law ? 'physics.nonlinear-elasticity' : 'physics.linear-elasticity',
    problem.law ? { law: problem.law } : { scheme: 'first-order' },
    {
      inputs: {
        grid: grids.solid(graph),
        material,
        conditions: sideOf('solid', 'traction', conditions.solid),
      },
    },
  );
  const model = graph.add('coupler.flow-solid', problem.coupler, { inputs: { fluid, solid } });
  const stepping = { endTime, ...(stepSize && { step: 'fixed', stepSize }) };
  const solution = graph.add('stepper.adams', stepping, { inputs: { model } });
  if (problem.frames) addOutput(graph, solution, ['frames', { count: problem.frames }]);
  if (wave) {
    const series = addOutput(graph, solution, ['probe', { field: 'displacementY', position: [0, 0] }]);
    addStatistics(graph, series, { angularFrequency: 'frequency', decayRate: 'decayRate' });
  }
  return graph.build();
}

/** The step at which c_p dt / h is this. On square cells the solid bears one half. */
export function stepFor(cellsPerUnit: number, courant = 0.45): number {
  return courant / (Math.sqrt(3) * cellsPerUnit);
}

export interface Steps {
  step: number;
  count: number;
}

/** A fixed step is shortened so as to land on the end time. */
export function stepsOf({ endTime, stepSize = endTime }: WettedProblem): Steps {
  const count = Math.ceil(endTime / stepSize);
  return { step: endTime / count, count };
}

/** A fluid on a solid, in square cells of which `columns` make up the period along x. */
export function layers(cellsPerUnit: number, columns: number): WettedProblem['grids'] {
  const layer = (low: number, high: number, ends: Parameters): GridRecipe =>
    oneRectangle(
      [0, low],
      [columns / cellsPerUnit, high],
      [columns, Math.round((high - low) * cellsPerUnit)],
      { left: 'periodic', right: 'periodic', ...ends },
    );
  return {
    fluid: layer(0, FLUID_DEPTH, { bottom: 'interface', top: 'top' }),
    solid: layer(-SOLID_DEPTH, 0, { bottom: 'base', top: 'interface' }),
  };
}
