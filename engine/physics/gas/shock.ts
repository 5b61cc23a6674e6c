import type { EquationOfState } from './equation-of-state.ts';
import type { Gas } from './variables.ts';

const SCANS = 400;
const BISECTIONS = 60;

/**
 * The gas behind a shock that runs at `speed` into `ahead`, from the Rankine-Hugoniot conditions. Undefined
 * if the material allows no such shock.
 */
export function shockedGas(
  law: EquationOfState,
  ahead: Gas<number>,
  direction: number[],
  speed: number,
): Gas<number> | undefined {
  const behind = (compression: number): Gas<number> => ({
    density: ahead.density / (1 - compression),
    velocity: ahead.velocity.map((component, axis) => component + compression * speed * direction[axis]),
    pressure: ahead.pressure + ahead.density * speed ** 2 * compression,
    fractions: ahead.fractions,
  });
  const specificEnergy = (gas: Gas<number>): number => (law.of(gas).energy as number) / gas.density;
  const fallsShort = (compression: number): boolean => {
    const gas = behind(compression);
    const work = ((gas.pressure + ahead.pressure) * compression) / (2 * ahead.density);
    return specificEnergy(gas) - specificEnergy(ahead) > work;
  };
  let scan = 1;
  while (scan < SCANS && fallsShort(scan / SCANS)) scan++;
  if (scan === SCANS) return undefined;
  let [low, high] = [(scan - 1) / SCANS, scan / SCANS];
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = (low + high) / 2;
    if (fallsShort(middle)) low = middle;
    else high = middle;
  }
  return behind(high);
}
