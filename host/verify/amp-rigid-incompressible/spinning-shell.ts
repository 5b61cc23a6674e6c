// The paper's Algorithm 2: a sphere of radius 1 that spins within a shell of radius 2, reduced to the radius.
import { DenseLu } from '../../../engine/linear/dense.ts';

const [CELLS, VISCOSITY, STEP] = [40, 0.1, 0.05];
const SPACING = 1 / CELLS;
const VOLUME = (4 / 3) * Math.PI;
const DAMPING =
  (2 * VOLUME * VISCOSITY * (1 - Math.exp(-SPACING / Math.sqrt((VISCOSITY * STEP) / 2)))) / SPACING;

const radius = (i: number): number => 1 + i * SPACING;

/** The weights of w(i - 1), w(i) and w(i + 1) in nu dt / 2 (w'' + 2 w' / r - 2 w / r^2). */
function weights(i: number): number[] {
  const [second, first] = [1 / SPACING ** 2, 1 / (radius(i) * SPACING)];
  return [second - first, -2 * second - 2 / radius(i) ** 2, second + first].map(
    (weight) => (weight * VISCOSITY * STEP) / 2,
  );
}

function implicitMatrix(): DenseLu {
  const entries = new Float64Array((CELLS + 1) ** 2);
  for (let i = 0; i <= CELLS; i++) {
    entries[i * (CELLS + 2)] = 1;
    if (i % CELLS !== 0)
      for (const [n, weight] of weights(i).entries()) entries[i * (CELLS + 2) + n - 1] -= weight;
  }
  return new DenseLu(entries);
}

/** The spin after each step. */
export function spinHistory(
  inertia: number,
  factor: number,
  steps: number,
  torque: (time: number) => number,
): number[] {
  const matrix = implicitMatrix();
  const resistance = factor * STEP * DAMPING;
  let swirl: Float64Array = new Float64Array(CELLS + 1);
  let [spin, earlierSpin, rate, earlierRate] = [0, 0, 0, 0];
  return Array.from({ length: steps }, (_, step) => {
    const flowFor = (wallSpin: number): Float64Array =>
      matrix.solve(
        swirl.map((value, i) =>
          i % CELLS === 0
            ? Number(i === 0) * wallSpin
            : weights(i).reduce((sum, weight, n) => sum + weight * swirl[i + n - 1], value),
        ),
      );
    let [nextSpin, nextRate] = [earlierSpin + 2 * STEP * rate, 2 * rate - earlierRate];
    for (let stage = 0; stage < 2; stage++) {
      const w = flowFor(nextSpin);
      const shear =
        [-3, 4, -1].reduce((sum, weight, i) => sum + (weight * w[i]) / radius(i), 0) / (2 * SPACING);
      nextRate =
        (2 * VOLUME * VISCOSITY * shear + resistance * nextRate + torque((step + 1) * STEP)) /
        (inertia + resistance);
      nextSpin = spin + (STEP * (nextRate + rate)) / 2;
    }
    swirl = flowFor(nextSpin);
    [earlierSpin, earlierRate, spin, rate] = [spin, rate, nextSpin, nextRate];
    return spin;
  });
}
