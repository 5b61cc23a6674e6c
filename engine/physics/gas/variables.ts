import { add, dot, max, min, multiply, type Real, subtract } from '../../kernel/real.ts';
import { scaled, sumOf } from '../../kernel/real-vectors.ts';

/** The primitive variables, or changes of them. */
export interface Gas<Value = Real> {
  density: Value;
  velocity: Value[];
  pressure: Value;
  fractions: Value[];
}

/** Conserved variables and their fluxes are lists in the same order, with the energy in the pressure's place. */
export function listOf<Value>({ density, velocity, pressure, fractions }: Gas<Value>): Value[] {
  return [density, ...velocity, pressure, ...fractions];
}

export function gasOf<Value>(list: Value[], dimension: number): Gas<Value> {
  return {
    density: list[0],
    velocity: list.slice(1, dimension + 1),
    pressure: list[dimension + 1],
    fractions: list.slice(dimension + 2),
  };
}

export function mapGas<From, To>(gas: Gas<From>, change: (value: From, n: number) => To): Gas<To> {
  return gasOf(listOf(gas).map(change), gas.velocity.length);
}

export function combineGas(a: Gas, b: Gas, combine: (a: Real, b: Real) => Real): Gas {
  const others = listOf(b);
  return mapGas(a, (value, n) => combine(value, others[n]));
}

export function mean(a: Real, b: Real): Real {
  return multiply(0.5, add(a, b));
}

export function withinUnit(fraction: Real): Real {
  return min(max(fraction, 0), 1);
}

export function kineticEnergy({ density, velocity }: Gas): Real {
  return multiply(0.5, density, dot(velocity, velocity));
}

/** `energy` is thermal and kinetic, for each volume. Chemical energy joins it as a source. */
export function conserved({ density, velocity, fractions }: Gas, energy: Real): Real[] {
  return [density, ...scaled(density, velocity), energy, ...scaled(density, fractions)];
}

/** Through a face that moves at `faceSpeed` along its unit normal. */
export function physicalFlux(gas: Gas, energy: Real, normal: Real[], faceSpeed: Real = 0): Real[] {
  const { density, velocity, pressure, fractions } = gas;
  const speed = dot(velocity, normal);
  const relative = subtract(speed, faceSpeed);
  const mass = multiply(density, relative);
  return [
    mass,
    ...sumOf(scaled(mass, velocity), scaled(pressure, normal)),
    add(multiply(relative, energy), multiply(speed, pressure)),
    ...scaled(mass, fractions),
  ];
}
