import { add, divide, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { EquationOfState } from './equation-of-state.ts';
import type { MaterialSpec } from './gas-spec.ts';
import { withinUnit } from './variables.ts';

/** One ideal gas, or two at the same pressure and temperature, whose specific heats then add by mass. */
export function idealGases(materials: MaterialSpec[]): EquationOfState {
  const [first, second = first] = materials;
  const gasConstant = ({ grueneisen, specificHeat }: MaterialSpec): number => grueneisen * specificHeat;
  const heatSlope = second.specificHeat - first.specificHeat;
  const constantSlope = gasConstant(second) - gasConstant(first);
  const mixture = (fractions: Real[]): { heat: Real; constant: Real } => {
    const share = materials.length > 1 ? withinUnit(fractions[0]) : 0;
    return {
      heat: add(first.specificHeat, multiply(heatSlope, share)),
      constant: add(gasConstant(first), multiply(constantSlope, share)),
    };
  };
  return {
    isIdeal: true,
    isMixture: materials.length > 1,
    ...(materials.length === 1 && { gamma: first.grueneisen + 1 }),
    of: ({ density, pressure, fractions }) => {
      const { heat, constant } = mixture(fractions);
      const perConstant = divide(1, constant);
      const byPressure = multiply(heat, perConstant);
      const work = multiply(pressure, divide(1, density));
      return {
        energy: multiply(byPressure, pressure),
        byDensity: 0,
        byPressure,
        byFraction: multiply(subtract(heatSlope, multiply(constantSlope, byPressure)), perConstant, pressure),
        soundSquared: multiply(add(1, divide(constant, heat)), work),
        temperature: multiply(perConstant, work),
      };
    },
    pressure: (_, energy, fractions) => {
      const { heat, constant } = mixture(fractions);
      return multiply(divide(constant, heat), energy);
    },
  };
}
