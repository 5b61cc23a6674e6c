import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { Beam } from '../../../engine/physics/beam/beam.ts';
import { frameOf } from '../../../engine/physics/beam/beam-spec.ts';
import { applyStencil } from '../../../engine/physics/beam/mesh.ts';
import type { Simulation } from '../../../engine/plan/simulation.ts';
import { catalogue } from '../../../nodes/index.ts';
import { component, type GridRecipe, type Parameters, rectangle } from '../grids.ts';
import { addConditions, type Part } from '../parts.ts';
import { breaksDown, runToEnd, simulate } from '../run-graph.ts';

export const PAPER =
  'Li, Henshaw, Banks, Schwendeman and Main, "A stable partitioned FSI algorithm for incompressible flow and deforming beams"';

/** Rises from 0 to 1 in unit time, with three continuous derivatives. */
export const RAMP = 'if(t < 1, t^4*(35 - 84*t + 70*t^2 - 20*t^3), 1)';

/** The cells across a strip, which has six lines on any grid. */
const STRIP_CELLS = 5;

export interface BeamInFluid {
  grid: GridRecipe;
  flow: Parameters;
  conditions: Part[];
  beam: Parameters;
  coupler?: Parameters;
  stepper: Parameters;
  outputs?: (graph: GraphBuilder, solution: string) => void;
}

export function beamGraph(problem: BeamInFluid): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'A beam in a fluid');
  const grid = problem.grid(graph);
  const conditions = addConditions(graph, problem.conditions);
  const fluid = graph.add('physics.incompressible-flow', problem.flow, { inputs: { grid, conditions } });
  const beam = graph.add('physics.beam', { stiffness: 0, ...problem.beam });
  const model = graph.add('coupler.flow-beam', problem.coupler, { inputs: { fluid, beam } });
  const solution = graph.add('stepper.adams', problem.stepper, { inputs: { model } });
  problem.outputs?.(graph, solution);
  return graph.build();
}

export interface Chamber {
  /** The least and the greatest x. */
  span: number[];
  /** The heights of the beam's surface, of the far wall, and of the background's edge beyond the beam. */
  surface: number;
  far: number;
  reach: number;
  spacing: number;
  /** The names of its ends and of the far wall. */
  names: { left: string; right: string; far: string };
}

/** A background and a strip, for the fluid on one side of a level beam. */
export function chamber(
  graph: GraphBuilder,
  { span, surface, far, reach, spacing, names }: Chamber,
): string[] {
  const patch = ([from, to]: number[], [fromName, toName]: string[], priority: number): string => {
    const [low, high] = from < to ? [from, to] : [to, from];
    const [bottom, top] = from < to ? [fromName, toName] : [toName, fromName];
    const faces = { left: names.left, right: names.right, bottom, top };
    const cells = [span[1] - span[0], high - low].map((length) => Math.round(length / spacing));
    return component(graph, rectangle(graph, [span[0], low], [span[1], high], faces), cells, priority);
  };
  const edge = surface + Math.sign(far - surface) * STRIP_CELLS * spacing;
  return [
    patch([far, reach], [names.far, 'overlap'], 0),
    patch([surface, edge], ['interface', 'overlap'], 1),
  ];
}

/** Of all steps so far. */
export function subIterationsOf({ state }: Beam): number {
  return state.get('sub-iterations')?.data[0] ?? 0;
}

export interface BeamRun extends Simulation {
  beam: Beam;
  /** The deflection at the place that is watched, at the start and after each step. */
  times: number[];
  deflections: number[];
  subIterationsPerStep: number;
}

/** Runs to the end, watching the deflection at a distance from the beam's start. */
export function followBeam(graph: GraphDocument, place: number): BeamRun {
  const simulation = simulate(graph);
  const { stepper, clock, models } = simulation;
  const beam = models[1] as Beam;
  const watched = beam.equation.mesh.at(place, 0);
  const [times, deflections]: number[][] = [[], []];
  for (;;) {
    times.push(clock.time.value);
    deflections.push(applyStencil(watched, beam.present.deflection));
    if (stepper.finished) break;
    stepper.advance();
  }
  return {
    ...simulation,
    beam,
    times,
    deflections,
    subIterationsPerStep: subIterationsOf(beam) / stepper.steps,
  };
}

/** The largest error of the deflection at the end of a run, at the nodes. */
export function deflectionError({ beam }: BeamRun, exact: (share: number) => number): number {
  const { elements } = beam.spec;
  const { length } = frameOf(beam.spec);
  const errors = Array.from({ length: elements + 1 }, (_, n) => {
    const stencil = beam.equation.mesh.at((n * length) / elements, 0);
    return Math.abs(applyStencil(stencil, beam.present.deflection) - exact(n / elements));
  });
  return Math.max(...errors);
}

/** 1 if the run is broken off. */
export function blowsUp(graph: GraphDocument): number {
  return breaksDown(() => {
    runToEnd(simulate(graph));
    return false;
  });
}
