import { where } from '../../kernel/control.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  max,
  multiply,
  type Real,
  select,
  subtract,
} from '../../kernel/real.ts';
import type { Directed } from './cell-geometry.ts';
import type { EquationOfState } from './equation-of-state.ts';
import { combineGas, differenceOf, type Gas, scaled, sumOf } from './variables.ts';

/** A fraction this near to 0 or 1, or to its neighbour's, differs by round-off alone. */
export const FRACTION_ROUND_OFF = 1e-14;

/** A face of a cell, with the predicted states below and above it along its axis. */
export interface CellFace {
  area: () => Directed;
  side: number;
  below: Gas;
  above: Gas;
}

/**
 * What the conservative update would take from a cell's pressure if velocity and pressure were uniform around
 * it, as they should then stay. `energy` is the cell's internal energy, and `stepPerVolume` weighs its fluxes.
 */
export function lostPressure(
  law: EquationOfState,
  gas: Gas,
  energy: Real,
  faces: CellFace[],
  stepPerVolume: Real,
): Real {
  const variation = faces
    .flatMap(({ below, above }) => [below, above])
    .map(({ fractions }) => abs(subtract(fractions[0], gas.fractions[0])))
    .reduce(max);
  const lost = (): Real[] => {
    // In such a flow the kinetic energy and the work of the pressure balance by themselves.
    const own = [gas.density, energy, multiply(gas.density, gas.fractions[0])];
    const changes = faces.map(({ area, side, below, above }) => {
      const { size, normal } = area();
      const speed = dot(normal, gas.velocity);
      const upwind = {
        ...combineGas(below, above, (a, b) => select(less(0, speed), a, b)),
        pressure: gas.pressure,
      };
      const carried = [upwind.density, law.of(upwind).energy, multiply(upwind.density, upwind.fractions[0])];
      return scaled(multiply(side === 0 ? 1 : -1, size, speed), differenceOf(carried, own));
    });
    const [density, after, second] = own.map((amount, n) =>
      add(amount, multiply(stepPerVolume, sumOf(...changes)[n])),
    );
    return [subtract(gas.pressure, law.pressure(density, after, [divide(second, density)]))];
  };
  return where(less(FRACTION_ROUND_OFF, variation), lost, [0])[0];
}
