import { sequence } from '../../../engine/arrays.ts';
import { besselJ } from '../../../engine/expression/bessel.ts';
import type { Source } from './problem.ts';

const POWERS = 120;
const HARMONICS = 40;
const ANGLES = sequence(256).map((n) => (2 * Math.PI * n) / 256);

/**
 * The Helmholtz solution on the unit disk: a power series about the source, less the Bessel series that has
 * the same values on the wall.
 */
export function diskSolution({
  omega,
  amplitude,
  sharpness,
  centre,
}: Source): (position: number[]) => number {
  const series = [0];
  for (let n = 0, source = amplitude; n < POWERS; n++, source *= -sharpness / n) {
    series.push((source - omega ** 2 * series[n]) / (2 * n + 2) ** 2);
  }
  const particular = (x: number, y: number): number =>
    series.reduceRight(
      (sum, coefficient) => sum * ((x - centre[0]) ** 2 + (y - centre[1]) ** 2) + coefficient,
      0,
    );
  const wall = ANGLES.map((angle) => particular(Math.cos(angle), Math.sin(angle)));
  const harmonics = sequence(HARMONICS).map((m) =>
    [Math.cos, Math.sin].map(
      (wave) =>
        (Math.min(m + 1, 2) * wall.reduce((sum, value, n) => sum + value * wave(m * ANGLES[n]), 0)) /
        ANGLES.length /
        besselJ(m, omega),
    ),
  );
  return ([x, y]) => {
    const [radius, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
    return harmonics.reduce(
      (sum, [a, b], m) =>
        sum - besselJ(m, omega * radius) * (a * Math.cos(m * angle) + b * Math.sin(m * angle)),
      particular(x, y),
    );
  };
}
