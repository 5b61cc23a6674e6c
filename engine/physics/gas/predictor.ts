import { along, type Offset } from '../../field/field.ts';
import {
  add,
  divide,
  dot,
  less,
  max,
  min,
  multiply,
  type Real,
  select,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { CellGeometry } from './cell-geometry.ts';
import type { GasSpec } from './gas-spec.ts';
import { combineGas, type Gas, listOf, mapGas, mean } from './variables.ts';

/** A face that would get less than this share of its cell's density or pressure takes the cell's own state. */
const LEAST_SHARE = 0.1;
/** So do all, where rho times the squared spread of the velocity is above this many times the pressure. */
const LARGEST_UNREST = 1;

function minmod(a: Real, b: Real): Real {
  return max(min(a, b), min(max(a, b), 0));
}

const LIMITERS: Record<GasSpec['slopes'], (a: Real, b: Real) => Real> = {
  minmod,
  mc: (a, b) => minmod(multiply(2, minmod(a, b)), mean(a, b)),
  average: mean,
  none: () => 0,
};

export interface Prediction {
  centre: Gas;
  /** At the lower and the upper face on each axis. */
  faces: Gas[][];
}

export interface PredictorSetting {
  sample: (offset: Offset) => Gas;
  gas: Gas;
  soundSquared: Real;
  cell: CellGeometry;
  slopes: GasSpec['slopes'];
  halfStep: Real;
  gridVelocity: Real[];
}

/** The limited waves along one axis. */
interface Waves {
  /** Of the left sound wave, those that move with the gas, and the right sound wave, in cells a half step. */
  travel: Real[];
  /** The change of the primitive variables that so much of each of the three makes. */
  compose(amounts: Real[]): Gas;
}

function limitedWaves(
  { sample, gas, soundSquared, cell, slopes, halfStep, gridVelocity }: PredictorSetting,
  m: number,
): Waves {
  const { size, normal } = cell.gradients[m];
  const sound = sqrt(soundSquared);
  const impedance = multiply(gas.density, sound);
  const admittance = divide(1, impedance);
  const perSoundSquared = multiply(multiply(gas.density, admittance), multiply(gas.density, admittance));
  const tangential = normal.map((a, row) =>
    normal.map((b, column) => subtract(Number(row === column), multiply(a, b))),
  );
  const strengths = ({ density, velocity, pressure, fractions }: Gas): Real[] => {
    const push = multiply(impedance, dot(normal, velocity));
    const entropy = subtract(density, multiply(perSoundSquared, pressure));
    return [
      subtract(pressure, push),
      add(pressure, push),
      entropy,
      ...tangential.map((row) => dot(row, velocity)),
      ...fractions,
    ];
  };
  const below = strengths(combineGas(gas, sample(along(m, -1)), subtract));
  const above = strengths(combineGas(sample(along(m, 1)), gas, subtract));
  const [left, right, entropy, ...carried] = below.map((strength, n) => LIMITERS[slopes](strength, above[n]));
  const speed = dot(normal, differenceOf(gas.velocity, gridVelocity));
  return {
    travel: scaled(multiply(halfStep, size), [subtract(speed, sound), speed, add(speed, sound)]),
    compose: ([leftAmount, amount, rightAmount]) => {
      const [leftward, rightward] = [multiply(0.5, left, leftAmount), multiply(0.5, right, rightAmount)];
      const pressure = add(leftward, rightward);
      const moved = scaled(amount, carried);
      return {
        density: add(multiply(perSoundSquared, pressure), multiply(amount, entropy)),
        velocity: sumOf(scaled(multiply(admittance, subtract(rightward, leftward)), normal), moved),
        pressure,
        fractions: moved.slice(normal.length),
      };
    },
  };
}

/** The state half a step on, without sources. A face gets no time change from the waves that leave it. */
export function predict(setting: PredictorSetting): Prediction {
  const { gas, cell } = setting;
  const waves = cell.gradients.map((_, m) => limitedWaves(setting, m));
  const moved = differenceOf(
    listOf(gas),
    sumOf(...waves.map(({ compose, travel }) => listOf(compose(travel)))),
  );
  const centre = mapGas(gas, (_, n) => moved[n]);
  const faces = waves.map(({ compose, travel }) =>
    [travel.map((cells) => subtract(max(cells, 0), 0.5)), travel.map((cells) => add(min(cells, 0), 0.5))].map(
      (amounts) => combineGas(centre, compose(amounts), add),
    ),
  );
  const margin = (name: 'density' | 'pressure'): Real =>
    subtract(
      faces
        .flat()
        .map((face) => face[name])
        .reduce(min),
      multiply(LEAST_SHARE, gas[name]),
    );
  const spreads = faces.map(([lower, upper]) => differenceOf(upper.velocity, lower.velocity));
  const unrest = multiply(gas.density, add(...spreads.map((spread) => dot(spread, spread))));
  const isSafe = less(
    0,
    min(min(margin('density'), margin('pressure')), subtract(multiply(LARGEST_UNREST, gas.pressure), unrest)),
  );
  const safe = (state: Gas): Gas => combineGas(state, gas, (second, first) => select(isSafe, second, first));
  return { centre: safe(centre), faces: faces.map((pair) => pair.map(safe)) };
}
