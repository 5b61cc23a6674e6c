import { sequence } from '../../arrays.ts';
import { add, divide, min, multiply, negate, type Real } from '../../kernel/real.ts';
import { type BoundaryRules, type MixedRule, mixedForm } from '../boundary-rules.ts';
import { SPECTRAL_RADIUS } from '../differences.ts';
import { along, type Field, HERE, impulse, type Offset } from '../field.ts';
import { metricTensor, type ScalarOperator } from '../operators.ts';
import type { Point } from '../point.ts';
import { outward, type Part } from '../region.ts';
import type { Space, Sweep } from '../space.ts';
import { inSequence } from '../sweep.ts';
import { LineSolver } from './line-solver.ts';

export const SWEEPS = 4;
/** Lines are solved along an axis that is anywhere coupled this much more strongly than another. */
const STRONG = 2.5;
/** The least eigenvalue that rough errors have after the scaling, where the greatest is 2. */
const ROUGHEST = { lines: 0.25, points: { 2: 0.4, 3: 0.28 } };

const EASING = { 2: 1, 4: 0.5, 6: 0.33 };

/** The line factors are a little off at boundaries and seams. */
const MARGIN = 0.1;

interface PatchSmoother {
  part: Part;
  lines: LineSolver[];
  /** The reciprocal roots of a Chebyshev polynomial, one for each sweep. */
  weights: number[];
  weight: { value: number };
}

/**
 * x += weight * inv(M) r. M is the diagonal, times a tridiagonal factor for each strongly coupled axis. With
 * Chebyshev weights this smooths as well as red-black and zebra relaxation do, and it runs as SIMD.
 */
export class Smoother {
  /** Must follow any change of the operator. It overwrites the residual. */
  readonly prepare: Sweep;
  readonly diagonal: Field;
  readonly #patches: PatchSmoother[];
  readonly #correct: Sweep;

  constructor(space: Space, rules: BoundaryRules, operator: ScalarOperator, x: Field[], residual: Field[]) {
    const diagonal = space.field();
    this.diagonal = diagonal;
    this.#patches = rules.region.map((part) => {
      const lines = strongAxes(space, part).map((axis) => new LineSolver(space, part, axis));
      const roughest = lines.length > 0 ? ROUGHEST.lines : ROUGHEST.points[space.grid.dimension];
      const greatest = SPECTRAL_RADIUS[space.order].second / 2 + (lines.length > 0 ? MARGIN : 0);
      return { part, lines, weights: chebyshevWeights(roughest, greatest), weight: { value: 0 } };
    });
    this.prepare = this.#compilePreparation(space, rules, operator, residual[0]);
    this.#correct = inSequence([
      compileEasing(space, rules, residual),
      ...this.#patches.flatMap(({ part, lines, weight }) => [
        ...lines.flatMap((line) => line.compileSolve(residual)),
        space.sweep([part], (at) => {
          const scale = divide(at.uniform(weight), at.value(diagonal));
          at.storeAll(
            x,
            x.map((field, n) => add(at.value(field), multiply(scale, at.value(residual[n])))),
          );
        }),
      ]),
    ]);
  }

  /** Uses up the residual. */
  correct(sweep: number): void {
    for (const { weight, weights } of this.#patches) weight.value = weights[sweep];
    this.#correct();
  }

  /** The factors are those of the second-order operator, with each ghost put in terms of the points within. */
  #compilePreparation(space: Space, rules: BoundaryRules, operator: ScalarOperator, isSolved: Field): Sweep {
    const { diagonal } = this;
    const coefficient = (at: Point, offset: Offset): Real => operator(at.withOrder(2), impulse(offset));
    const slip = rules.slip ? [{ faces: rules.slip.faces, valueWeight: 0, slopeWeight: 1 }] : [];
    const ghostRules: Omit<MixedRule, 'kind' | 'data'>[] = [...rules.mixed, ...slip];
    const throughGhost = (at: Point, rule: (typeof ghostRules)[number], offset: Offset): Real => {
      const form = (place: Offset): Real =>
        add(
          mixedForm(at.withOrder(2), rule, impulse(place)),
          multiply(
            rule.links ? at.value(rule.links.ownWeights) : (rule.ties?.ownWeight(at) ?? 0),
            impulse(place)(HERE),
          ),
        );
      return negate(
        divide(multiply(coefficient(at, outward(at.face)), form(offset)), form(outward(at.face))),
      );
    };
    /** The diagonal scales columns, since it is applied after the lines are solved. */
    const scaled = (at: Point, value: Real, offset: Offset): Real =>
      divide(
        multiply(value, at.value(isSolved, offset)),
        add(at.value(diagonal, offset), negate(at.value(isSolved, offset)), 1),
      );
    const markSlipEnds = ({ patch }: Part, axis: number, mark: number): Sweep => {
      const ends = rules.slip?.faces.filter((face) => face.patch === patch && face.axis === axis) ?? [];
      return space.sweep(space.onFaces(ends, undefined, rules.valueFaces), (at) => at.store(isSolved, mark));
    };
    return inSequence([
      ...rules.mixed.flatMap(({ links }) => (links ? () => links.refresh() : [])),
      () => isSolved.data.fill(0),
      space.sweep(rules.region, (at) => at.storeAll([diagonal, isSolved], [coefficient(at, HERE), 1])),
      ...ghostRules.map((rule) =>
        space.sweep(space.onFaces(rule.faces, undefined, rules.valueFaces), (at) =>
          at.store(diagonal, add(at.value(diagonal), throughGhost(at, rule, HERE))),
        ),
      ),
      ...this.#patches.flatMap(({ part, lines }) =>
        lines.flatMap(({ axis, lower, upper, factorise }) => [
          // The components share their factors. One of them is held at a slip wall, so no line may count on it moving.
          markSlipEnds(part, axis, 0),
          space.sweep([part], (at) => {
            const [below, above] = [-1, 1].map((steps) =>
              scaled(at, coefficient(at, along(axis, steps)), along(axis, steps)),
            );
            at.storeLocal(lower, below);
            at.storeLocal(upper, above);
          }),
          ...ghostRules.map((rule) => {
            const ends = rule.faces.filter((face) => face.patch === part.patch && face.axis === axis);
            return space.sweep(space.onFaces(ends, undefined, rules.valueFaces), (at) => {
              const [inward, array] = [outward(at.face, -1), at.face.side === 0 ? upper : lower];
              at.storeLocal(
                array,
                add(at.coefficient(array), scaled(at, throughGhost(at, rule, inward), inward)),
              );
            });
          }),
          markSlipEnds(part, axis, 1),
          factorise,
        ]),
      ),
      () => isSolved.data.fill(0),
    ]);
  }
}

/** Above second order, extrapolated ghosts make the equation on a face with a given slope stiffer than the rest. */
function compileEasing(space: Space, rules: BoundaryRules, residual: Field[]): Sweep {
  const isStiff = space.order > 2 && !rules.closure;
  const faces = isStiff ? [...rules.mixed.flatMap((rule) => rule.faces), ...(rules.slip?.faces ?? [])] : [];
  return space.sweep(space.onFacesOnce(faces, rules.valueFaces), (at) =>
    at.storeAll(
      residual,
      at.values(residual).map((value) => multiply(EASING[space.order], value)),
    ),
  );
}

function strongAxes(space: Space, part: Part): number[] {
  const strengths = space.reduce(
    [part],
    space.axes.map(() => 'max'),
    (at) => {
      const couplings = at.axes.map((m) => metricTensor(at, m, m));
      return couplings.map((coupling) => divide(coupling, couplings.reduce(min)));
    },
  )();
  return space.axes.filter((m) => strengths[m] > STRONG);
}

function chebyshevWeights(least: number, greatest: number): number[] {
  const root = (n: number): number =>
    (greatest + least + (greatest - least) * Math.cos((Math.PI * (n + 0.5)) / SWEEPS)) / 2;
  return sequence(SWEEPS).map((n) => 1 / root(SWEEPS - 1 - n));
}
