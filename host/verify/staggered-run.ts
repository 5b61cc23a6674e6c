import { parseExpression } from '../../engine/expression/parse.ts';
import { along } from '../../engine/field/field.ts';
import { velocityAt } from '../../engine/field/staggered/staggered-space.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { CENTRE, FACES } from '../../engine/grid/cells/frame.ts';
import { abs, add, dot, multiply, type Real, subtract } from '../../engine/kernel/real.ts';
import type { StaggeredFlow } from '../../engine/physics/staggered/staggered-flow.ts';
import type { Simulation } from '../../engine/plan/simulation.ts';
import { simulate } from './run-graph.ts';

/** A run of a staggered flow, whose errors are taken where its values lie, as the papers take them. */
export class StaggeredRun {
  readonly simulation: Simulation;
  readonly flow: StaggeredFlow;

  constructor(graph: GraphDocument) {
    this.simulation = simulate(graph);
    this.flow = this.simulation.models[0] as StaggeredFlow;
  }

  get time(): number {
    return this.simulation.clock.time.value;
  }

  get measures(): Record<string, number> {
    return this.simulation.outputs.measure(false).measures;
  }

  finish(afterStep?: () => void): this {
    const { stepper } = this.simulation;
    while (!stepper.finished) {
      stepper.advance();
      afterStep?.();
    }
    return this;
  }

  /** The greatest length of the error at a cell's centre, where each part is the mean square of two faces. */
  largestVelocityError(exact: string[]): number {
    const { cells, velocity } = this.flow;
    const formulas = exact.map((text) => parseExpression(text));
    const squares = cells.reduce(cells.live, ['max'], (site) => {
      const errors = velocityAt(site, velocity).flatMap((part, m) =>
        [FACES[m], along(m, 2, FACES[m])].map((where) => {
          const whole = add(part(where), dot(site.direction(m, where), site.motion('velocity')));
          return subtract(whole, site.formula(formulas, m, where, this.simulation.clock.time));
        }),
      );
      return [multiply(0.5, dot(errors, errors))];
    });
    return Math.sqrt(squares()[0]);
  }

  /** Of the velocity along the first axis of one patch, over the low faces of its live cells. */
  rmsError(patch: number, exact: string[]): number {
    return Math.sqrt(this.#errorMoments(patch, exact)[1]);
  }

  /** The same, about the error's mean. */
  errorDeviation(patch: number, exact: string[]): number {
    const [mean, square] = this.#errorMoments(patch, exact);
    return Math.sqrt(square - mean ** 2);
  }

  #errorMoments(patch: number, exact: string[]): number[] {
    const { cells, velocity } = this.flow;
    const formulas = exact.map((text) => parseExpression(text));
    const sums = cells.reduce([cells.live[patch]], ['add', 'add'], (site) => {
      const error = subtract(
        site.at.value(velocity[0]),
        site.formula(formulas, 0, FACES[0], this.simulation.clock.time),
      );
      return [error, multiply(error, error)];
    });
    return [...sums()].map((sum) => sum / cells.live[patch].part.points);
  }

  /** Against a pressure whose mean over the cells is zero. */
  largestPressureError(exact: string): number {
    const { cells, pressure } = this.flow;
    const formula = parseExpression(exact);
    return cells.reduce(cells.live, ['max'], (site) => [
      abs(subtract(site.at.value(pressure), site.value(formula, CENTRE, this.simulation.clock.time))),
    ])()[0];
  }

  /** The least and the greatest, in the live cells of one patch. */
  divergenceRange(patch: number): number[] {
    const { cells, velocity } = this.flow;
    const [negated, greatest] = cells.reduce([cells.live[patch]], ['max', 'max'], (site): Real[] => {
      const divergence = site.divergence(velocityAt(site, velocity), CENTRE);
      return [multiply(-1, divergence), divergence];
    })();
    return [-negated, greatest];
  }
}
