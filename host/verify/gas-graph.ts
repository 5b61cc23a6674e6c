import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Profile } from '../../engine/plan/events.ts';
import { catalogue } from '../../nodes/index.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle } from './grids.ts';
import { measureGraph } from './run-graph.ts';

/** A node's type without its family, and its parameters. */
export type Part = [type: string, parameters?: Parameters];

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
  const physics = ([type, parameters]: Part): string => graph.add(`physics.${type}`, parameters);
  const base = problem.grid(graph);
  const grid = problem.refinement
    ? graph.add('grid.refinement', problem.refinement, { inputs: { grid: base } })
    : base;
  const substance = (['material', 'second', 'kinetics'] as const).flatMap((port) =>
    problem[port] ? [[port, physics(problem[port])]] : [],
  );
  const inputs = { grid, conditions: problem.conditions.map(physics), ...Object.fromEntries(substance) };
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

/** What the outputs of a run gave. */
export class Recording {
  readonly times: number[] = [];
  readonly #series = new Map<string, number[]>();
  readonly #profiles = new Map<string, Profile>();

  static of(problem: GasProblem): Promise<Recording> {
    return Recording.ofGraph(gasGraph(problem), Object.keys(problem.outputs ?? {})[0]);
  }

  /** The times are those of the output `timed`. */
  static async ofGraph(graph: GraphDocument, timed: string): Promise<Recording> {
    const recording = new Recording();
    await measureGraph(graph, {
      onEvent: (event) => {
        if (event.type === 'profile') recording.#profiles.set(event.profile.node, event.profile);
        if (event.type !== 'series') return;
        const { node, times, channels } = event.samples;
        if (node === timed) for (const time of times) recording.times.push(time);
        for (const { name, values } of channels)
          recording.#series.set(`${node}/${name}`, [...recording.series(node, name), ...values]);
      },
    });
    return recording;
  }

  series(node: string, channel = 'value'): number[] {
    return this.#series.get(`${node}/${channel}`) ?? [];
  }

  final(node: string, channel = 'value'): number {
    return this.series(node, channel).at(-1) ?? Number.NaN;
  }

  /** Between the two samples around that time. */
  at(time: number, node: string, channel = 'value'): number {
    return where(this.times, time, this.series(node, channel));
  }

  /** The final values of a line sample between two distances from its start. */
  stretch(node: string, from: number, to: number): number[] {
    const { distances = [], values = [] } = this.#profiles.get(node) ?? {};
    return [...values].filter((_, n) => distances[n] >= from && distances[n] <= to);
  }
}

/** The value of `values` where `rising` first reaches a level. */
export function where(rising: number[], level: number, values: number[]): number {
  const after = rising.findIndex((value) => value >= level);
  if (after < 1) return values[after] ?? Number.NaN;
  const share = (level - rising[after - 1]) / (rising[after] - rising[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

/** Of the values, the one that is farthest from a reference. */
export function farthest(values: number[], reference: number): number {
  return values.reduce(
    (worst, value) => (Math.abs(value - reference) <= Math.abs(worst - reference) ? worst : value),
    values[0] ?? Number.NaN,
  );
}

/** For flow along x. It is so wide that its few cells across do not shorten the step. */
export const TUBE_WIDTH = 100;

export function tubePart(
  graph: GraphBuilder,
  from: number,
  to: number,
  cells: number,
  ends: Parameters = {},
): string {
  const faces = { left: 'inlet', right: 'outlet', bottom: 'periodic', top: 'periodic', ...ends };
  return component(graph, rectangle(graph, [from, 0], [to, TUBE_WIDTH], faces), [cells, 5]);
}

export function tube(from: number, to: number, cells: number, ends?: Parameters): GridRecipe {
  return (graph) => overset(graph, [tubePart(graph, from, to, cells, ends)]);
}

/** On [0, 1], as two grids that overlap at a place and are offset by half a cell. */
export function splitTube(cells: number, at: number): GridRecipe {
  const [before, lap] = [Math.round(at * cells), 4];
  return (graph) =>
    overset(graph, [
      tubePart(graph, 0, (before + lap) / cells, before + lap, { right: 'overlap' }),
      tubePart(graph, (before - lap + 0.5) / cells, 1 + 0.5 / cells, cells - before + lap, {
        left: 'overlap',
      }),
    ]);
}

export const OPEN_ENDS: Part[] = [['gas-inflow'], ['gas-outflow']];

export function alongTube(from: number, to: number, samples: number): Parameters {
  return { from: [from, 0], to: [to, 0], samples };
}
