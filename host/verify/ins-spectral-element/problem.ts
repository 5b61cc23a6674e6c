import { forEachPoint } from '../../../engine/field/region.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { nodeVolumes } from '../../../engine/grid/elements/weights.ts';
import { FieldReader } from '../../../engine/output/field-reader.ts';
import type { SpectralFlow } from '../../../engine/physics/spectral/spectral-flow.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, type Check } from '../case.ts';
import type { GridRecipe, Parameters } from '../grids.ts';
import { finalModel } from '../run-graph.ts';

export const PAPER =
  'Merrill, Peet, Fischer and Lottes, "A Spectrally Accurate Method for Overlapping Grid Solution of Incompressible Navier-Stokes Equations"';

export interface SpectralProblem {
  grid: GridRecipe;
  /** Condition nodes by type. */
  conditions: Record<string, Parameters>;
  flow: Parameters;
  stepper: Parameters;
  outputs?: (graph: GraphBuilder, solution: string) => void;
}

export function spectralGraph(problem: SpectralProblem): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Spectral-element flow');
  const grid = problem.grid(graph);
  const conditions = Object.entries(problem.conditions).map(([type, values]) => graph.add(type, values));
  const model = graph.add('physics.spectral-flow', problem.flow, { inputs: { grid, conditions } });
  const solution = graph.add('stepper.characteristics', problem.stepper, { inputs: { model } });
  problem.outputs?.(graph, solution);
  return graph.build();
}

interface Norms {
  /** The root mean square, of all components together. */
  l2: number;
  maximum: number;
}

/** The error of some fields on each block, in the order of rank. A pressure first loses its mean error on that block. */
function blockNorms(flow: SpectralFlow, volumes: Float64Array, names: string[]): Norms[] {
  const { space } = flow;
  const [reader, exact] = [new FieldReader([flow]), space.field()];
  const norms = space.grid.patches.map(() => ({ l2: 0, maximum: 0 }));
  for (const name of names) {
    const [{ quantity, field, refresh }] = reader.read(name);
    refresh();
    space.sweep(space.used(), (at) => at.store(exact, quantity.exact?.(at) ?? Number.NaN))();
    for (const part of space.used()) {
      const nodes: { volume: number; error: number }[] = [];
      forEachPoint([part], (index) =>
        nodes.push({ volume: volumes[index], error: field.data[index] - exact.data[index] }),
      );
      const total = nodes.reduce((sum, { volume }) => sum + volume, 0);
      const level =
        name === 'p' ? nodes.reduce((sum, { volume, error }) => sum + volume * error, 0) / total : 0;
      const own = norms[space.grid.patches.indexOf(part.patch)];
      for (const { volume, error } of nodes) {
        own.l2 += (volume * (error - level) ** 2) / (total * names.length);
        own.maximum = Math.max(own.maximum, Math.abs(error - level));
      }
    }
  }
  return norms.map(({ l2, maximum }) => ({ l2: Math.sqrt(l2), maximum }));
}

export interface BlockErrors {
  velocity: Norms[];
  pressure: Norms[];
}

/** Against the manufactured solution, at the end of a run, in the paper's norms (76) to (78). */
export function finalErrors(problem: SpectralProblem): BlockErrors {
  const flow = finalModel(spectralGraph(problem)) as SpectralFlow;
  const volumes = nodeVolumes(flow.space.mesh.grid);
  return {
    velocity: blockNorms(flow, volumes, [...'uvw'.slice(0, flow.space.axes.length)]),
    pressure: blockNorms(flow, volumes, ['p']),
  };
}

export function worst(norms: Norms[], norm: keyof Norms): number {
  return Math.max(...norms.map((one) => one[norm]));
}

/** Exponential convergence: each two degrees must divide the error by so much. */
export function dropChecks(name: string, degrees: number[], errors: number[], least = 15): Check[] {
  return degrees.slice(1).map((degree, n) => ({
    name: `${name}-drop-to-${degree}`,
    measured: errors[n] / errors[n + 1],
    mark: atLeast(least),
  }));
}
