import { iterate } from '../../kernel/control.ts';
import { exp } from '../../kernel/elementary.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  max,
  min,
  multiply,
  negate,
  type Real,
  subtract,
} from '../../kernel/real.ts';
import type { EquationOfState } from './equation-of-state.ts';
import type { MaterialSpec } from './gas-spec.ts';
import { withinUnit } from './variables.ts';

const MOST_NEWTON_STEPS = 40;
/** Newton's method ends after a step this small, since the next would be its square. */
const LAST_STEP = 1e-9;
/** No step takes more than this share of a material's volume. */
const LARGEST_SHRINKING = 0.4;
/** Keeps the slope's sign where a material is compressed past the range of its law. */
const LEAST_STIFFNESS = 0.01;

/** The parts of a material's law that depend on its specific volume alone. */
interface Cold {
  volume: Real;
  pressure: Real;
  pressureSlope: Real;
  /** e = specificHeat * T + energy. Its slope is minus the pressure. */
  energy: Real;
  /** p = pressure + grueneisen / v * (specificHeat * T - offset). */
  offset: Real;
}

function coldParts({ stiffening, grueneisen, referenceVolume }: MaterialSpec, volume: Real): Cold {
  const termsAt = (v: Real): Real[] =>
    stiffening.map(({ amplitude, decay }) => multiply(amplitude, exp(multiply(-decay, v))));
  const [terms, reference] = [termsAt(volume), termsAt(referenceVolume)];
  const lengths = stiffening.map(({ decay }) => 1 / decay);
  return {
    volume,
    pressure: add(...terms),
    pressureSlope: dot(
      stiffening.map(({ decay }) => -decay),
      terms,
    ),
    energy: subtract(dot(lengths, terms), dot(lengths, reference)),
    offset: multiply(referenceVolume / grueneisen, add(...reference)),
  };
}

/** A material at a given pressure: its temperature, with the derivatives by volume and by pressure. */
function atPressure(
  material: MaterialSpec,
  cold: Cold,
  pressure: Real,
): Record<'value' | 'byVolume' | 'byPressure', Real> {
  const scale = 1 / (material.grueneisen * material.specificHeat);
  const thermal = subtract(pressure, cold.pressure);
  const stiffness = subtract(thermal, multiply(cold.volume, cold.pressureSlope));
  return {
    value: add(multiply(scale, cold.volume, thermal), multiply(1 / material.specificHeat, cold.offset)),
    byVolume: multiply(scale, max(stiffness, multiply(LEAST_STIFFNESS, abs(pressure)))),
    byPressure: multiply(scale, cold.volume),
  };
}

/** A material at a given temperature: its pressure, with the derivatives by volume and by temperature. */
function atTemperature(
  material: MaterialSpec,
  cold: Cold,
  temperature: Real,
): Record<'value' | 'byVolume' | 'byTemperature', Real> {
  const density = divide(1, cold.volume);
  const scale = multiply(material.grueneisen, density);
  const thermal = multiply(scale, subtract(multiply(material.specificHeat, temperature), cold.offset));
  const value = add(cold.pressure, thermal);
  const slope = subtract(cold.pressureSlope, multiply(thermal, density));
  return {
    value,
    byVolume: min(slope, multiply(-LEAST_STIFFNESS, abs(value), density)),
    byTemperature: multiply(material.specificHeat, scale),
  };
}

function sharesOf(materials: MaterialSpec[], fractions: Real[]): Real[] {
  if (materials.length === 1) return [1];
  const second = withinUnit(fractions[0]);
  return [subtract(1, second), second];
}

/**
 * Shares a volume between the materials. The unknown is the gap v_1 - v_0, so that the volumes always add up
 * and a pure material needs no case of its own. `newtonStep` gives the change of the gap.
 */
function shareVolume(
  materials: MaterialSpec[],
  shares: Real[],
  volume: Real,
  newtonStep: (colds: Cold[]) => Real,
): Cold[] {
  if (materials.length === 1) return [coldParts(materials[0], volume)];
  const coldsAt = (gap: Real): Cold[] => [
    coldParts(materials[0], subtract(volume, multiply(shares[1], gap))),
    coldParts(materials[1], add(volume, multiply(shares[0], gap))),
  ];
  const mixedness = multiply(shares[0], shares[1]);
  const [gap] = iterate(
    [0, volume],
    ([gap]) => {
      const colds = coldsAt(gap);
      const room = (n: number): Real => divide(multiply(LARGEST_SHRINKING, colds[n].volume), shares[1 - n]);
      const step = max(min(newtonStep(colds), room(0)), negate(room(1)));
      return [add(gap, step), step];
    },
    // The energy's error is about the mixedness times the square of the last step.
    ([, step]) => less(multiply(LAST_STEP ** 2, volume, volume), multiply(mixedness, step, step)),
    MOST_NEWTON_STEPS,
  );
  return coldsAt(gap);
}

/** Each material at the mixture's pressure and temperature. */
export function materialsAt(
  materials: MaterialSpec[],
  density: Real,
  pressure: Real,
  fractions: Real[],
): Cold[] {
  const shares = sharesOf(materials, fractions);
  return shareVolume(materials, shares, divide(1, density), (colds) => {
    const [a, b] = colds.map((cold, n) => atPressure(materials[n], cold, pressure));
    return divide(subtract(a.value, b.value), dot(shares, [b.byVolume, a.byVolume]));
  });
}

/** One Jones-Wilkins-Lee material, or two at the same pressure and temperature. */
export function jwlMixture(materials: MaterialSpec[]): EquationOfState {
  const heats = materials.map(({ specificHeat }) => specificHeat);
  return {
    isIdeal: false,
    isMixture: materials.length > 1,
    of: ({ density, pressure, fractions }) => {
      const shares = sharesOf(materials, fractions);
      const colds = materialsAt(materials, density, pressure, fractions);
      const temperatures = colds.map((cold, n) => atPressure(materials[n], cold, pressure));
      const energies = colds.map((cold, n) => add(multiply(heats[n], temperatures[n].value), cold.energy));
      // Each volume changes by (dT - byPressure dp) / byVolume, and their sum is given.
      const give = shares.map((share, n) => divide(share, temperatures[n].byVolume));
      const work = give.map((amount, n) => multiply(amount, colds[n].pressure));
      const temperatureSlopes = temperatures.map(({ byPressure }) => byPressure);
      const byVolume = divide(subtract(dot(shares, heats), add(...work)), add(...give));
      const byPressure = multiply(
        density,
        add(multiply(byVolume, dot(give, temperatureSlopes)), dot(work, temperatureSlopes)),
      );
      const [specific, volume, last] = [dot(shares, energies), divide(1, density), materials.length - 1];
      const swelling = subtract(colds[last].volume, colds[0].volume);
      return {
        energy: multiply(density, specific),
        byDensity: subtract(specific, multiply(volume, byVolume)),
        byPressure,
        byFraction: multiply(
          density,
          subtract(subtract(energies[last], energies[0]), multiply(byVolume, swelling)),
        ),
        soundSquared: divide(multiply(volume, add(pressure, byVolume)), byPressure),
        temperature: dot(
          shares,
          temperatures.map(({ value }) => value),
        ),
      };
    },
    pressure: (density, energy, fractions) => {
      const shares = sharesOf(materials, fractions);
      const volume = divide(1, density);
      const perHeat = divide(1, dot(shares, heats));
      const pressuresOf = (colds: Cold[]): ReturnType<typeof atTemperature>[] => {
        const cold = dot(
          shares,
          colds.map((part) => part.energy),
        );
        const temperature = multiply(subtract(multiply(energy, volume), cold), perHeat);
        return colds.map((part, n) => atTemperature(materials[n], part, temperature));
      };
      const colds = shareVolume(materials, shares, volume, (trial) => {
        const [a, b] = pressuresOf(trial);
        const warming = multiply(...shares, subtract(trial[1].pressure, trial[0].pressure), perHeat);
        const isothermal = dot(shares, [b.byVolume, a.byVolume]);
        const slope = add(isothermal, multiply(warming, subtract(b.byTemperature, a.byTemperature)));
        return divide(subtract(a.value, b.value), min(slope, multiply(0.1, isothermal)));
      });
      const pressures = pressuresOf(colds);
      if (materials.length === 1) return pressures[0].value;
      // These weights cancel what is left of the error in the gap.
      const weights = shares.map((share, n) => multiply(share, pressures[1 - n].byVolume));
      return divide(
        dot(
          weights,
          pressures.map(({ value }) => value),
        ),
        add(...weights),
      );
    },
  };
}
