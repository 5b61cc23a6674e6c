import { positivePower } from '../../kernel/elementary.ts';
import { add, divide, max, multiply, type Real } from '../../kernel/real.ts';
import type { EquationOfState } from './equation-of-state.ts';
import type { Gas } from './variables.ts';

/** Projections are linear, so a wall that draws back faster than sound could take more pressure than there is. */
const LEAST_PRESSURE_SHARE = 0.1;

/** The gas at a wall, after a rise of its pressure. The density follows at constant entropy. */
export function compressed(law: EquationOfState, gas: Gas, rise: Real): Gas {
  const ratio = max(add(1, divide(rise, gas.pressure)), LEAST_PRESSURE_SHARE);
  const exponent = divide(gas.pressure, multiply(gas.density, law.of(gas).soundSquared));
  return {
    ...gas,
    pressure: multiply(gas.pressure, ratio),
    density: multiply(gas.density, positivePower(ratio, exponent)),
  };
}
