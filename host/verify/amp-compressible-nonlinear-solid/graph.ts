import { forEachPoint } from '../../../engine/field/region.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { Model } from '../../../engine/physics/model.ts';
import type { Simulation } from '../../../engine/plan/simulation.ts';
import { catalogue } from '../../../nodes/index.ts';
import type { GridRecipe, Parameters } from '../grids.ts';
import { largest } from '../numbers.ts';
import { addConditions, type Part } from '../parts.ts';
import { simulate } from '../run-graph.ts';

interface Medium {
  grid: GridRecipe;
  model?: Parameters;
  conditions: Part[];
}

export interface SolidsInGas {
  gas: Medium;
  solids: (Medium & { material: Parameters })[];
  coupler?: Parameters;
  stepper: Parameters;
  /** By the ids that their nodes get. */
  outputs?: Record<string, Part>;
}

export const WET: Parameters = { boundaries: ['interface'] };

export function coupledGraph(problem: SolidsInGas): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Solids in a gas');
  const add = (type: string, { grid, model, conditions }: Medium, others = {}): string =>
    graph.add(type, model, {
      inputs: {
        grid: grid(graph),
        conditions: addConditions(graph, conditions),
        ...others,
      },
    });
  const gas = add('physics.gas', problem.gas);
  const solids = problem.solids.map((solid) =>
    add('physics.nonlinear-elasticity', solid, { material: graph.add('physics.material', solid.material) }),
  );
  const model = graph.add('coupler.gas-solid', problem.coupler, { id: 'coupler', inputs: { gas, solids } });
  const solution = graph.add('stepper.one-step', problem.stepper, { inputs: { model } });
  for (const [id, [type, parameters]] of Object.entries(problem.outputs ?? {}))
    graph.add(`output.${type}`, parameters, { id, inputs: { solution } });
  return graph.build();
}

/** After so many steps, or at the end. The gas is the first model. */
export function advanced(problem: SolidsInGas, steps = Infinity): Simulation {
  const simulation = simulate(coupledGraph(problem));
  while (!simulation.stepper.finished && simulation.stepper.steps < steps) simulation.stepper.advance();
  return simulation;
}

/** Each unknown, at the points where it is solved for. */
export function solvedValues({ space, unknowns }: Model): number[][] {
  return unknowns.components.map(({ data }) => {
    const values: number[] = [];
    forEachPoint(space.interior(), (index) => values.push(data[index]));
    return values;
  });
}

export function stateOf({ models }: Simulation): number[] {
  return models.flatMap(solvedValues).flat();
}

export function largestGap(one: ArrayLike<number>, other: ArrayLike<number>): number {
  return largest(Array.from(one, (value, n) => value - other[n]));
}
