import { constant } from '../../../engine/expression/algebra.ts';
import type { Runtime } from '../../../engine/kernel/runtime.ts';
import { FieldReader } from '../../../engine/output/field-reader.ts';
import type { Simulation } from '../../../engine/plan/simulation.ts';
import { errorNorm } from '../fields.ts';
import { simulate } from '../run-graph.ts';
import { type SolidProblem, solidGraph } from './graph.ts';

export type SolidQuantity = 'displacement' | 'velocity' | 'stress' | 'piola' | 'p';

/** A solid's graph in motion. Its norms are those of the error node, but taken only when they are asked for. */
export class SolidRun {
  readonly simulation: Simulation;
  readonly #reader: FieldReader;

  constructor(problem: SolidProblem, runtime?: Runtime) {
    this.simulation = simulate(solidGraph(problem), undefined, runtime);
    this.#reader = new FieldReader(this.simulation.models);
  }

  get time(): number {
    return this.simulation.clock.time.value;
  }

  get steps(): number {
    return this.simulation.stepper.steps;
  }

  /** Takes so many steps, or all that are left. Gives whether there were any. */
  advance(steps = Infinity): boolean {
    const { stepper } = this.simulation;
    const hadSteps = !stepper.finished;
    for (let n = 0; n < steps && !stepper.finished; n++) stepper.advance();
    return hadSteps;
  }

  /** The largest error of any component. Without an exact solution, it is the largest value. */
  norm(quantity: SolidQuantity): () => number {
    const axes = this.simulation.models[0].space.axes.length === 2 ? 'XY' : 'XYZ';
    return largestOf(
      this.simulation,
      quantity === 'p' ? /^p$/ : new RegExp(`^${quantity}[${axes}]+$`),
      this.#reader,
    );
  }
}

/** The largest error of the fields that match. Without an exact solution, it is their largest value. */
export function largestOf(
  { clock, models }: Simulation,
  fields: RegExp,
  reader = new FieldReader(models),
): () => number {
  const norms = reader.names
    .filter((name) => fields.test(name))
    .map((field) => {
      const readings = reader.read(field);
      const exact = readings[0].quantity.exact ? undefined : constant(0);
      return errorNorm(readings, clock, 'maximum', exact);
    });
  return () => Math.max(...norms.map((norm) => norm()));
}

export function finalErrors(problem: SolidProblem, quantities: readonly SolidQuantity[]): number[] {
  const run = new SolidRun(problem);
  run.advance();
  return quantities.map((quantity) => run.norm(quantity)());
}

/** The largest of some norms in each of some spans of time, from a look every few steps. */
export function largestDuring(
  problem: SolidProblem,
  quantities: readonly SolidQuantity[],
  spans: [from: number, to: number][],
): number[][] {
  const run = new SolidRun(problem);
  const norms = quantities.map((quantity) => run.norm(quantity));
  const largest = spans.map(() => norms.map(() => 0));
  while (run.advance(7)) {
    for (const [n, [from, to]] of spans.entries()) {
      if (run.time > from && run.time <= to)
        largest[n] = norms.map((norm, m) => Math.max(largest[n][m], norm()));
    }
  }
  return largest;
}
