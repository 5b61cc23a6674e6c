import type { Point } from '../../field/point.ts';
import { add, divide, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { SmoothFormula } from '../manufactured.ts';
import type { EquationOfState } from './equation-of-state.ts';
import type { GasSpec } from './gas-spec.ts';
import { reactionRates, releasedHeat } from './kinetics.ts';
import { type Gas, mapGas } from './variables.ts';

/** The sources that make the initial formulas an exact solution, at the time that a cell holds. */
export class Forcing {
  readonly #spec: GasSpec;
  readonly #law: EquationOfState;
  readonly #exact: Gas<SmoothFormula>;

  constructor(spec: GasSpec, law: EquationOfState, time: Readonly<Cell>) {
    this.#spec = spec;
    this.#law = law;
    this.#exact = mapGas(
      spec.initial.background,
      (formula) => new SmoothFormula(formula, spec.grid.dimension, time),
    );
  }

  /** Of the primitive variables. */
  primitive(at: Point): Gas {
    const { kinetics } = this.#spec;
    const gas = this.#gas(at);
    const { soundSquared, temperature, byPressure } = this.#law.of(gas);
    const following = mapGas(this.#exact, (formula) =>
      add(formula.rate(at), dot(gas.velocity, formula.gradient(at))),
    );
    const expansion = multiply(
      gas.density,
      add(...this.#exact.velocity.map((formula, axis) => formula.gradient(at)[axis])),
    );
    const rates = kinetics ? reactionRates(kinetics, gas.fractions, temperature) : gas.fractions.map(() => 0);
    const heating = kinetics ? divide(multiply(gas.density, releasedHeat(kinetics, rates)), byPressure) : 0;
    return {
      density: add(following.density, expansion),
      velocity: sumOf(following.velocity, scaled(divide(1, gas.density), this.#exact.pressure.gradient(at))),
      pressure: subtract(add(following.pressure, multiply(soundSquared, expansion)), heating),
      fractions: differenceOf(following.fractions, rates),
    };
  }

  /** Of the conserved variables, by the chain rule. */
  conserved(at: Point): Real[] {
    const gas = this.#gas(at);
    const { density, velocity, pressure, fractions } = this.primitive(at);
    const { byDensity, byPressure, byFraction } = this.#law.of(gas);
    const carried = (values: Real[], rates: Real[]): Real[] =>
      sumOf(scaled(density, values), scaled(gas.density, rates));
    const energy = add(
      multiply(add(byDensity, multiply(0.5, dot(gas.velocity, gas.velocity))), density),
      multiply(gas.density, dot(gas.velocity, velocity)),
      multiply(byPressure, pressure),
      multiply(byFraction, fractions[0] ?? 0),
    );
    return [density, ...carried(gas.velocity, velocity), energy, ...carried(gas.fractions, fractions)];
  }

  #gas(at: Point): Gas {
    return mapGas(this.#exact, (formula) => formula.value(at));
  }
}
