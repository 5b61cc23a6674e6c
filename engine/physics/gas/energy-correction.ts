import { where } from '../../kernel/control.ts';
import { abs, add, divide, less, max, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { EquationOfState } from './equation-of-state.ts';
import { combineGas, type Gas } from './variables.ts';

/** A fraction this near to 0 or 1, or to its neighbour's, differs by round-off alone. */
export const FRACTION_ROUND_OFF = 1e-14;
/**
 * A fraction that varies less than this share of the pressure is a trace that a shock has spread. Correcting
 * there would cost a material that is not an ideal gas its conservation across the shock.
 */
const TRACE = 1e-3;

/** A face of a cell, with the predicted states below and above it along its axis. */
export interface CellFace {
  /** Through the whole face, along its axis. */
  massFlux: Real;
  side: number;
  below: Gas;
  above: Gas;
}

/**
 * Brings a state to the cell's pressure as a sound wave would. Keeping its density instead would pass a shock
 * off as a contact, and in a stiff material the correction would then heat the gas ahead without end.
 */
function atPressureOf(law: EquationOfState, cell: Gas, state: Gas): Gas {
  if (law.isIdeal) return { ...state, pressure: cell.pressure };
  const soundSquared = max(law.of(cell).soundSquared, law.of(state).soundSquared);
  const density = add(state.density, divide(subtract(cell.pressure, state.pressure), soundSquared));
  return { ...state, density, pressure: cell.pressure };
}

/**
 * What the conservative update would take from a cell's pressure if velocity and pressure were uniform around
 * it, as they should then stay. `energy` is the cell's internal energy, and `stepPerVolume` weighs its fluxes.
 * Each face passes the mass that it really does. With the cell's own velocity in its place, as published, a
 * sharp contact at rest between materials of unlike temperatures is unstable.
 */
export function lostPressure(
  law: EquationOfState,
  gas: Gas,
  energy: Real,
  faces: CellFace[],
  stepPerVolume: Real,
): Real {
  const states = faces.flatMap(({ below, above }) => [below, above]);
  const variation = (of: (state: Gas) => Real): Real =>
    states.map((state) => abs(subtract(of(state), of(gas)))).reduce(max);
  const pressureVariation = divide(
    variation(({ pressure }) => pressure),
    gas.pressure,
  );
  const isAtInterface = less(
    add(FRACTION_ROUND_OFF, multiply(TRACE, pressureVariation)),
    variation(({ fractions }) => fractions[0]),
  );
  const lost = (): Real[] => {
    // In such a flow the kinetic energy and the work of the pressure balance by themselves.
    const own = [gas.density, energy, multiply(gas.density, gas.fractions[0])];
    const changes = faces.map(({ massFlux, side, below, above }) => {
      const crossing = combineGas(below, above, (a, b) => select(less(0, massFlux), a, b));
      const upwind = atPressureOf(law, gas, crossing);
      const carried = [upwind.density, law.of(upwind).energy, multiply(upwind.density, upwind.fractions[0])];
      return scaled(
        multiply(side === 0 ? 1 : -1, divide(massFlux, crossing.density)),
        differenceOf(carried, own),
      );
    });
    const [density, after, second] = own.map((amount, n) =>
      add(amount, multiply(stepPerVolume, sumOf(...changes)[n])),
    );
    return [subtract(gas.pressure, law.pressure(density, after, [divide(second, density)]))];
  };
  return where(isAtInterface, lost, [0])[0];
}
