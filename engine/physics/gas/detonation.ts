import { InputError } from '../../diagnostic.ts';
import { add, divide, dot, max, min, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { KineticsSpec, MaterialSpec } from './gas-spec.ts';
import { reactionRates } from './kinetics.ts';
import type { Gas } from './variables.ts';

/** The profile ends where less than this is left to burn. */
const UNBURNT = 1e-8;
const TOLERANCE = { absolute: 1e-9, relative: 1e-5 };
const MOST_PIECES = 400;
const MOST_TRIALS = 5000;
const STEPS_IN_HALF_A_PIECE = 8;

/** The fractions over one stretch, as a cubic in the share of its length, without the constant term. */
interface Piece {
  start: number;
  length: number;
  coefficients: Real[][];
}

/** The steady structure of Zel'dovich, von Neumann and Döring: an inert shock and then a reaction zone. */
export class SteadyDetonation {
  /** Both are relative to the gas ahead. */
  readonly chapmanJouguetSpeed: number;
  readonly speed: number;
  readonly #material: MaterialSpec;
  readonly #kinetics: KineticsSpec;
  readonly #ahead: Gas<number>;
  readonly #direction: number[];
  readonly #pieces: Piece[];

  constructor(
    material: MaterialSpec,
    kinetics: KineticsSpec,
    ahead: Gas<number>,
    direction: number[],
    overdrive: number,
  ) {
    this.#material = material;
    this.#kinetics = kinetics;
    this.#ahead = ahead;
    this.#direction = direction;
    const gamma = material.grueneisen + 1;
    const soundSquared = (gamma * ahead.pressure) / ahead.density;
    const heat = (dot(kinetics.heats, ahead.fractions) as number) - kinetics.heats[0];
    if (!(heat > 0)) {
      throw new InputError(
        'The gas ahead of the detonation has no heat to release.',
        'Give the product a negative heat, and leave the gas unburnt.',
      );
    }
    const theta = 1 + ((gamma ** 2 - 1) * heat) / soundSquared;
    this.chapmanJouguetSpeed = Math.sqrt(soundSquared * (theta + Math.sqrt(theta ** 2 - 1)));
    this.speed = overdrive * this.chapmanJouguetSpeed;
    this.#pieces = this.#integrate();
  }

  /** At a distance behind the shock. */
  gasAt(distance: Real): Gas {
    const gains = this.#pieces.map(({ start, length, coefficients }) => {
      const share = min(max(multiply(1 / length, subtract(distance, start)), 0), 1);
      return coefficients.reduceRight(
        (sum, term) => scaled(share, sumOf(sum, term)),
        coefficients[0].map(() => 0),
      );
    });
    return this.#gasWith(sumOf(this.#ahead.fractions, ...gains));
  }

  /** Of the quadratic for the specific volume that mass, momentum and energy give: half its root sum, and its discriminant. */
  #quadratic(fractions: Real[]): { middle: number; discriminant: Real } {
    const { density, pressure } = this.#ahead;
    const gamma = this.#material.grueneisen + 1;
    const massFluxSquared = (density * this.speed) ** 2;
    const middle = ((gamma / (gamma + 1)) * (pressure + massFluxSquared / density)) / massFluxSquared;
    const released = dot(this.#kinetics.heats, differenceOf(this.#ahead.fractions, fractions));
    const weight = (2 * (gamma - 1)) / ((gamma + 1) * massFluxSquared);
    return { middle, discriminant: subtract((1 / density - middle) ** 2, multiply(weight, released)) };
  }

  #gasWith(fractions: Real[]): Gas {
    const { density, velocity, pressure } = this.#ahead;
    const { middle, discriminant } = this.#quadratic(fractions);
    const volume = subtract(middle, sqrt(max(discriminant, 0)));
    const push = multiply(this.speed, subtract(1, multiply(density, volume)));
    return {
      density: divide(1, volume),
      velocity: sumOf(velocity, scaled(push, this.#direction)),
      pressure: add(pressure, multiply(density * this.speed, push)),
      fractions,
    };
  }

  #slope(fractions: Real[]): Real[] {
    const { density, pressure } = this.#gasWith(fractions);
    const { grueneisen, specificHeat } = this.#material;
    const temperature = divide(pressure, multiply(grueneisen * specificHeat, density));
    return scaled(
      divide(density, this.#ahead.density * this.speed),
      reactionRates(this.#kinetics, fractions, temperature),
    );
  }

  /** By the classical Runge-Kutta method. */
  #march(start: Real[], length: number): Real[] {
    const step = length / STEPS_IN_HALF_A_PIECE;
    let fractions = start;
    for (let n = 0; n < STEPS_IN_HALF_A_PIECE; n++) {
      const slopes = [this.#slope(fractions)];
      for (const share of [0.5, 0.5, 1])
        slopes.push(this.#slope(sumOf(fractions, scaled(share * step, slopes[slopes.length - 1]))));
      fractions = sumOf(
        fractions,
        ...[1, 2, 2, 1].map((weight, stage) => scaled((weight * step) / 6, slopes[stage])),
      );
    }
    return fractions;
  }

  /** Each piece is as long as its cubic still meets the solution halfway. */
  #integrate(): Piece[] {
    const pieces: Piece[] = [];
    let fractions: Real[] = this.#ahead.fractions;
    let [start, length] = [0, 1e-3];
    for (let trial = 0; trial < MOST_TRIALS && pieces.length < MOST_PIECES; trial++) {
      const halfway = this.#march(fractions, length / 2) as number[];
      const end = this.#march(halfway, length / 2);
      const rise = differenceOf(end, fractions);
      const [first, last] = [fractions, end].map((place) => scaled(length, this.#slope(place)));
      const cubic = differenceOf(sumOf(first, last), scaled(2, rise));
      const coefficients = [first, differenceOf(rise, sumOf(first, cubic)), cubic];
      const misses = differenceOf(
        sumOf(fractions, ...coefficients.map((term, n) => scaled(0.5 ** (n + 1), term))),
        halfway,
      ) as number[];
      const excess = Math.max(
        ...misses.map(
          (miss, n) => Math.abs(miss) / (TOLERANCE.absolute + TOLERANCE.relative * Math.abs(halfway[n])),
        ),
      );
      if (excess <= 1) {
        pieces.push({ start, length, coefficients });
        [start, fractions] = [start + length, end];
        this.#requireSubsonic(end);
        if (1 - (end[0] as number) < UNBURNT) return pieces;
      }
      length *= Math.min(4, Math.max(0.1, 0.8 * excess ** -0.25) || 0.1);
    }
    throw new InputError(
      'The reaction behind the detonation’s shock does not come to an end.',
      'Raise the overdrive or the heat release, or lower the temperatures at which the reactions start.',
    );
  }

  #requireSubsonic(fractions: Real[]): void {
    const { middle, discriminant } = this.#quadratic(fractions);
    if ((discriminant as number) > -1e-6 * middle ** 2) return;
    throw new InputError(
      'The radical releases so much heat that no steady detonation has this speed.',
      'Raise the overdrive.',
    );
  }
}
