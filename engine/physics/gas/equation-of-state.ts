import { add, type Real } from '../../kernel/real.ts';
import type { MaterialSpec } from './gas-spec.ts';
import { idealGases } from './ideal-gases.ts';
import { jwlMixture } from './jwl.ts';
import { type Gas, kineticEnergy } from './variables.ts';

export interface Thermodynamics {
  /** Internal, for each volume. */
  energy: Real;
  /** Its derivatives by the primitive variables. */
  byDensity: Real;
  byPressure: Real;
  byFraction: Real;
  soundSquared: Real;
  temperature: Real;
}

export interface EquationOfState {
  /** Whether the energy for each volume is the same at any density. */
  isIdeal: boolean;
  isMixture: boolean;
  /** Given for a single ideal gas. */
  gamma?: number;
  of(gas: Gas): Thermodynamics;
  /** `energy` is internal, for each volume. */
  pressure(density: Real, energy: Real, fractions: Real[]): Real;
}

export function equationOfState(materials: MaterialSpec[]): EquationOfState {
  return materials.some(({ stiffening }) => stiffening.length > 0)
    ? jwlMixture(materials)
    : idealGases(materials);
}

export function totalEnergy(law: EquationOfState, gas: Gas): Real {
  return add(law.of(gas).energy, kineticEnergy(gas));
}
