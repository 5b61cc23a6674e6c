import { sequence } from '../arrays.ts';
import { extendField } from '../field/boundary-rules.ts';
import type { PastLevel } from '../field/exposed-points.ts';
import type { Field } from '../field/field.ts';
import type { Point } from '../field/point.ts';
import type { Space, Sweep } from '../field/space.ts';
import { inSequence } from '../field/sweep.ts';
import { add, dot, multiply, type Real } from '../kernel/real.ts';
import { sumOf } from '../kernel/real-vectors.ts';
import type { Cell } from '../kernel/tracer.ts';
import type { Clock, Dynamics, Model } from '../physics/model.ts';
import { extrapolationWeight, type Scheme, type StageWeights } from './multistep.ts';

/** Some fields at several times, the newest first. Ageing them moves no data. */
class History {
  readonly levels: Field[][];

  constructor(space: Space, fields: Field[], count: number) {
    this.levels = sequence(count).map(() =>
      fields.map(({ data }) => space.field(data.length - space.grid.size)),
    );
  }

  /** Frees the first level for new values. */
  age(): void {
    const { levels } = this;
    for (let j = levels.length - 1; j > 0; j--) {
      for (let n = 0; n < levels[j].length; n++) {
        const oldest = levels[j][n].data;
        levels[j][n].data = levels[j - 1][n].data;
        levels[j - 1][n].data = oldest;
      }
    }
  }

  keep(fields: Field[]): void {
    if (this.levels.length === 0) return;
    this.age();
    for (let n = 0; n < fields.length; n++) this.levels[0][n].data.set(fields[n].data);
  }

  /** A sum over as many levels as there are weights. */
  combine(at: Point, weights: Cell[], n: number): Real {
    return dot(
      weights.map((weight) => at.uniform(weight)),
      weights.map((_, j) => at.value(this.levels[j][n])),
    );
  }

  /** The levels that outlast a step, by the names that they have in a checkpoint. */
  named(name: string): [string, Field][] {
    return this.levels
      .slice(0, -1)
      .flatMap((fields, j) =>
        fields.map((field, n): [string, Field] => [`${'older '.repeat(j)}${name} ${n}`, field]),
      );
  }
}

export interface IntegratorSetting {
  clock: Clock;
  scheme: Scheme;
  /** From how many levels the solves of a step take their first guess, or zero. */
  guessLevels: number;
}

/** Advances one model by the formula of `StageWeights`. Only `record` looks at the grid of the old time. */
export class MultistepIntegrator {
  readonly formPredictor: Sweep;
  readonly formCorrector: Sweep;
  /** Takes the right side that was last formed into the unknowns, which must then be constrained. */
  readonly accept: Sweep;
  /** The stored levels and rates that the next step needs. */
  readonly lasting: [string, Field][];
  readonly #space: Space;
  readonly #unknowns: Field[];
  readonly #solved: Field[];
  readonly #step: Readonly<Cell>;
  readonly #levels: History;
  readonly #rates: History;
  readonly #solvedLevels: History;
  readonly #oldDiffusion: Field[];
  readonly #recordRates: Sweep;
  readonly #recordDiffusion: Sweep;
  readonly #extrapolate: Sweep;
  readonly #weights: Record<'levels' | 'rates' | 'guess', Cell[]> &
    Record<'newRate' | 'oldDiffusion' | 'implicit', Cell>;

  constructor(model: Model, dynamics: Dynamics, { clock, scheme, guessLevels }: IntegratorSetting) {
    const { space } = model;
    const { implicitDiffusion } = scheme;
    const u = model.unknowns.components;
    const solved = guessLevels > 0 ? (dynamics.solved ?? []) : [];
    const rightSide = space.fields(u.length);
    const solveImplicit = implicitDiffusion ? dynamics.compileImplicit?.(rightSide) : undefined;
    const guessed = solveImplicit && guessLevels > 0 ? u : [];
    // On a moving grid, a rate passes from patch to patch only together with its level.
    const levels = new History(
      space,
      u,
      Math.max(scheme.levels, guessed.length > 0 || space.moves ? guessLevels : 0),
    );
    const rates = new History(space, u, scheme.rates);
    const solvedLevels = new History(space, solved, guessLevels);
    const oldDiffusion = implicitDiffusion ? u.map(() => space.field()) : [];
    const cells = (count: number): Cell[] => sequence(count).map(() => ({ value: 0 }));
    const [newRate, oldWeight, implicit] = cells(3);
    const weights = {
      levels: cells(scheme.levels),
      rates: cells(scheme.rates),
      guess: cells(guessLevels),
      newRate,
      oldDiffusion: oldWeight,
      implicit,
    };
    this.#space = space;
    this.#oldDiffusion = oldDiffusion;
    this.#unknowns = u;
    this.#solved = solved;
    this.#step = clock.step;
    this.#levels = levels;
    this.#rates = rates;
    this.#solvedLevels = solvedLevels;
    this.#weights = weights;
    this.lasting = [...levels.named('level'), ...rates.named('rate'), ...solvedLevels.named('solved')];

    const viscous = (at: Point): Real[] =>
      sumOf(dynamics.diffusion(at), dynamics.diffusionSource(at, clock.time));
    const explicitRate = (at: Point): Real[] =>
      implicitDiffusion ? dynamics.explicitRate(at) : sumOf(dynamics.explicitRate(at), viscous(at));
    // Rates are kept on the boundary too, where a point that leaves a hole may interpolate them.
    this.#recordRates = space.sweep(space.interior(), (at) => at.storeAll(rates.levels[0], explicitRate(at)));
    this.#recordDiffusion = inSequence(
      implicitDiffusion
        ? [
            () => dynamics.takeImplicitGhosts?.(),
            space.sweep(space.interior(), (at) => at.storeAll(oldDiffusion, viscous(at))),
          ]
        : [],
    );

    const known = (at: Point): Real[] => {
      const source = implicitDiffusion ? dynamics.diffusionSource(at, clock.time) : [];
      return u.map((_, n) =>
        add(
          levels.combine(at, weights.levels, n),
          rates.combine(at, weights.rates, n),
          implicitDiffusion ? multiply(at.uniform(oldWeight), at.value(oldDiffusion[n])) : 0,
          multiply(at.uniform(implicit), source[n] ?? 0),
        ),
      );
    };
    this.formPredictor = space.sweep(dynamics.region, (at) => at.storeAll(rightSide.components, known(at)));
    this.formCorrector = space.sweep(dynamics.region, (at) => {
      const change = explicitRate(at).map((rate) => multiply(at.uniform(newRate), rate));
      at.storeAll(rightSide.components, sumOf(known(at), change));
    });
    this.#extrapolate = space.sweep(guessed.length + solved.length > 0 ? space.everywhere() : [], (at) =>
      at.storeAll(
        [...guessed, ...solved],
        [
          ...guessed.map((_, n) => levels.combine(at, weights.guess, n)),
          ...solved.map((_, n) => solvedLevels.combine(at, weights.guess, n)),
        ],
      ),
    );
    this.accept = solveImplicit
      ? () => solveImplicit(implicit.value)
      : space.sweep(dynamics.region, (at) => at.storeAll(u, at.values(rightSide.components)));
  }

  /** Makes the model's present state the newest of the old levels. */
  record(withDiffusion: boolean): void {
    this.#levels.keep(this.#unknowns);
    this.#solvedLevels.keep(this.#solved);
    this.#rates.age();
    this.#recordRates();
    if (withDiffusion) this.#recordDiffusion();
  }

  /** The newest `held` levels, for a moving grid to fill where it uncovers points. */
  pastLevels(times: number[], held: number): PastLevel[] {
    return this.#levels.levels.slice(0, held).map((unknowns, j) => ({
      time: times[j],
      unknowns,
      rates: this.#rates.levels[j],
      others: [...(this.#solvedLevels.levels[j] ?? []), ...(j === 0 ? this.#oldDiffusion : [])],
    }));
  }

  /** Sets the weights of the stage that is about to be formed. */
  weigh({ levels, rates, newRate, oldDiffusion, implicit }: StageWeights): void {
    const cells = this.#weights;
    const step = this.#step.value;
    for (let j = 0; j < levels.length; j++) cells.levels[j].value = levels[j];
    for (let j = 0; j < rates.length; j++) cells.rates[j].value = step * rates[j];
    cells.newRate.value = step * newRate;
    cells.oldDiffusion.value = step * oldDiffusion;
    cells.implicit.value = step * implicit;
  }

  /** Continues to the new time whatever the step is going to solve for. */
  extrapolate(ages: Float64Array, held: number): void {
    const { guess } = this.#weights;
    for (let j = 0; j < guess.length; j++) {
      guess[j].value = extrapolationWeight(ages, Math.min(held, guess.length), j);
    }
    this.#extrapolate();
    // Interpolation points and ghosts that have just come into use have no past.
    if (this.#space.moves) for (const field of this.#solved) extendField(this.#space, field);
  }
}
