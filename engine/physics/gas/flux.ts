import { where } from '../../kernel/control.ts';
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
  select,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { EquationOfState, Thermodynamics } from './equation-of-state.ts';
import type { GasSpec } from './gas-spec.ts';
import { combineGas, conserved, type Gas, kineticEnergy, mean, physicalFlux } from './variables.ts';

/** Jumps below the root of this, against the density, are round-off and say nothing about the derivatives. */
const NEGLIGIBLE_JUMP_SQUARED = 1e-16;
/** Roe's linear waves are not trusted where the two sides part faster than this share of the speed of sound. */
const FASTEST_PARTING = 0.5;
/** Nor across greater jumps than these, of p / rho and of the second material's share. */
const LARGEST_TEMPERATURE_RATIO = 3;
const LARGEST_FRACTION_JUMP = 0.1;

export interface RiemannProblem {
  left: Gas;
  right: Gas;
  /** A unit vector from left to right. */
  normal: Real[];
  /** Of the face along that normal. */
  faceSpeed: Real;
}

interface Side {
  gas: Gas;
  thermodynamics: Thermodynamics;
  /** Internal and kinetic, for each volume. */
  energy: Real;
  speed: Real;
}

interface RoeAverage {
  density: Real;
  velocity: Real[];
  totalEnthalpy: Real;
  fractions: Real[];
  sound: Real;
}

/**
 * The square of the averaged speed of sound for any law. The derivatives of the pressure by the conserved
 * variables are those nearest to the means of the two sides that give the jump in pressure exactly.
 */
function averageSoundSquared(left: Side, right: Side, enthalpy: Real, fractions: Real[]): Real {
  const typical = mean(left.thermodynamics.soundSquared, right.thermodynamics.soundSquared);
  const derivatives = ({ gas, thermodynamics: { byDensity, byPressure, byFraction } }: Side): Real[] => {
    const byShare = multiply(byFraction, divide(1, gas.density));
    const shares = gas.fractions.map(() => byShare);
    return scaled(divide(1, byPressure), [
      subtract(dot(shares, gas.fractions), byDensity),
      typical,
      ...shares.map(negate),
    ]);
  };
  // The energy is measured in units of the typical square, so that the result does not depend on the units.
  const perTypical = divide(1, typical);
  const variables = ({ gas, thermodynamics }: Side): Real[] => [
    gas.density,
    multiply(perTypical, thermodynamics.energy),
    ...scaled(gas.density, gas.fractions),
  ];
  const means = scaled(0.5, sumOf(derivatives(left), derivatives(right)));
  const jumps = differenceOf(variables(right), variables(left));
  const theta = divide(
    subtract(subtract(right.gas.pressure, left.gas.pressure), dot(means, jumps)),
    add(dot(jumps, jumps), multiply(NEGLIGIBLE_JUMP_SQUARED, left.gas.density, right.gas.density)),
  );
  const squared = dot(sumOf(means, scaled(theta, jumps)), [1, multiply(perTypical, enthalpy), ...fractions]);
  return max(
    squared,
    multiply(0.5, min(left.thermodynamics.soundSquared, right.thermodynamics.soundSquared)),
  );
}

function roeAverage(law: EquationOfState, left: Side, right: Side): RoeAverage {
  const density = sqrt(multiply(left.gas.density, right.gas.density));
  // These turn amounts for each volume into the mean for each mass, weighted by the roots of the densities.
  const sums = [add(left.gas.density, density), add(right.gas.density, density)];
  const weights = scaled(divide(1, multiply(...sums)), sums.toReversed());
  const shares = [multiply(weights[0], left.gas.density), multiply(weights[1], right.gas.density)];
  const average = (a: Real[], b: Real[]): Real[] => a.map((value, n) => dot(shares, [value, b[n]]));
  const velocity = average(left.gas.velocity, right.gas.velocity);
  const fractions = average(left.gas.fractions, right.gas.fractions);
  const totalEnthalpy = dot(
    weights,
    [left, right].map(({ gas, energy }) => add(energy, gas.pressure)),
  );
  const enthalpy = subtract(totalEnthalpy, multiply(0.5, dot(velocity, velocity)));
  const soundSquared = law.gamma
    ? multiply(law.gamma - 1, enthalpy)
    : averageSoundSquared(left, right, enthalpy, fractions);
  return { density, velocity, totalEnthalpy, fractions, sound: sqrt(soundSquared) };
}

/**
 * The flux of the side that the contact leaves, plus its sound wave if that crosses the face. The margin is
 * negative where a middle state is not physical.
 */
function roeFlux(
  { normal, faceSpeed }: RiemannProblem,
  left: Side,
  right: Side,
  average: RoeAverage,
): { flux: Real[]; margin: Real } {
  const { density, velocity, totalEnthalpy, fractions, sound } = average;
  const speed = dot(velocity, normal);
  const relative = subtract(speed, faceSpeed);
  const fromLeft = less(0, relative);
  const upwind = (a: Real, b: Real): Real => select(fromLeft, a, b);
  const parting = subtract(right.speed, left.speed);
  const pressureJump = subtract(right.gas.pressure, left.gas.pressure);
  const push = multiply(density, sound, parting);
  const scale = divide(0.5, multiply(sound, sound));
  const strengths = scaled(scale, [subtract(pressureJump, push), add(pressureJump, push)]);
  const waveSpeed = subtract(upwind(relative, negate(relative)), sound);
  // Harten and Hyman's sonic fix: an expansion is as wide as the two sides part.
  const crossing = min(min(waveSpeed, 0), multiply(0.5, subtract(waveSpeed, max(parting, 0))));
  const against = upwind(negate(sound), sound);
  const wave = [
    1,
    ...sumOf(velocity, scaled(against, normal)),
    add(totalEnthalpy, multiply(against, speed)),
    ...fractions,
  ];
  const own = physicalFlux(
    combineGas(left.gas, right.gas, upwind),
    upwind(left.energy, right.energy),
    normal,
    faceSpeed,
  );
  const margins = [
    add(left.gas.density, strengths[0]),
    subtract(right.gas.density, strengths[1]),
    subtract(add(left.gas.pressure, right.gas.pressure), push),
    subtract(multiply(FASTEST_PARTING, sound), parting),
  ];
  return {
    flux: sumOf(own, scaled(multiply(crossing, upwind(strengths[0], strengths[1])), wave)),
    margin: margins.reduce(min),
  };
}

/** Einfeldt's bounds on the speeds of the waves, with which the middle states below are always physical. */
function outerSpeeds(normal: Real[], left: Side, right: Side, { velocity, sound }: RoeAverage): Real[] {
  const speed = dot(velocity, normal);
  const [leftSound, rightSound] = [left, right].map(({ thermodynamics }) =>
    sqrt(thermodynamics.soundSquared),
  );
  return [
    min(subtract(left.speed, leftSound), subtract(speed, sound)),
    max(add(right.speed, rightSound), add(speed, sound)),
  ];
}

/** Harten, Lax and van Leer's flux, with one middle state. */
function hlleFlux({ normal, faceSpeed }: RiemannProblem, left: Side, right: Side, speeds: Real[]): Real[] {
  const [slowest, fastest] = [min(subtract(speeds[0], faceSpeed), 0), max(subtract(speeds[1], faceSpeed), 0)];
  const [leftPart, rightPart] = [left, right].map(({ gas, energy }, n) =>
    differenceOf(
      physicalFlux(gas, energy, normal, faceSpeed),
      scaled(n === 0 ? slowest : fastest, conserved(gas, energy)),
    ),
  );
  return scaled(
    divide(1, subtract(fastest, slowest)),
    differenceOf(scaled(fastest, leftPart), scaled(slowest, rightPart)),
  );
}

/** The same with the contact restored, after Toro, Spruce and Speares. Each middle state holds its own side's material. */
function hllcFlux({ normal, faceSpeed }: RiemannProblem, left: Side, right: Side, speeds: Real[]): Real[] {
  const masses = [left, right].map(({ gas, speed }, n) => multiply(gas.density, subtract(speeds[n], speed)));
  const contact = add(
    left.speed,
    divide(
      subtract(
        subtract(right.gas.pressure, left.gas.pressure),
        multiply(masses[1], subtract(right.speed, left.speed)),
      ),
      subtract(masses[0], masses[1]),
    ),
  );
  const fromLeft = less(faceSpeed, contact);
  const upwind = (a: Real, b: Real): Real => select(fromLeft, a, b);
  const [gas, energy, wave] = [
    combineGas(left.gas, right.gas, upwind),
    upwind(left.energy, right.energy),
    upwind(speeds[0], speeds[1]),
  ];
  const [gain, mass] = [subtract(contact, upwind(left.speed, right.speed)), upwind(masses[0], masses[1])];
  const jump = scaled(divide(gain, subtract(wave, contact)), [
    gas.density,
    ...sumOf(scaled(gas.density, gas.velocity), scaled(mass, normal)),
    add(energy, gas.pressure, multiply(mass, contact)),
    ...scaled(gas.density, gas.fractions),
  ]);
  const relative = subtract(wave, faceSpeed);
  return sumOf(
    physicalFlux(gas, energy, normal, faceSpeed),
    scaled(upwind(min(relative, 0), max(relative, 0)), jump),
  );
}

/**
 * Roe's mean state cannot stand for two very unlike sides: it is too stiff for the lighter, and its sound
 * waves draw one material out of the other. Either makes a sharp contact unstable. Negative for such sides.
 */
function likeness(law: EquationOfState, left: Side, right: Side): Real {
  const [a, b] = [
    multiply(left.gas.pressure, right.gas.density),
    multiply(right.gas.pressure, left.gas.density),
  ];
  const inSound = subtract(multiply(LARGEST_TEMPERATURE_RATIO, min(a, b)), max(a, b));
  if (!law.isMixture) return inSound;
  return min(
    inSound,
    subtract(LARGEST_FRACTION_JUMP, abs(subtract(right.gas.fractions[0], left.gas.fractions[0]))),
  );
}

/** For each area. Where Roe's linear waves are not to be trusted, the HLLC flux stands in. */
export function numericalFlux(kind: GasSpec['flux'], law: EquationOfState, problem: RiemannProblem): Real[] {
  const [left, right] = [problem.left, problem.right].map((gas): Side => {
    const thermodynamics = law.of(gas);
    const energy = add(thermodynamics.energy, kineticEnergy(gas));
    return { gas, thermodynamics, energy, speed: dot(gas.velocity, problem.normal) };
  });
  const average = roeAverage(law, left, right);
  const speeds = (): Real[] => outerSpeeds(problem.normal, left, right, average);
  if (kind !== 'roe') return (kind === 'hlle' ? hlleFlux : hllcFlux)(problem, left, right, speeds());
  const { flux, margin } = roeFlux(problem, left, right, average);
  return where(
    less(min(margin, likeness(law, left, right)), 0),
    () => hllcFlux(problem, left, right, speeds()),
    flux,
  );
}
