// Bergmann, Carlino, Iollo and Telib, "ADER scheme for incompressible Navier-Stokes equations on overset grids with a
// compact transmission condition", section 4.2.2. Lengths are in cells.
import { DenseLu } from '../../linear/dense.ts';

const QUADRATIC = 6;
const CUBIC = 10;
/** The paper's delta: the price of a weight on a far cell, against that of the cubic error. */
const FAR_PENALTY = 0.01;
/** Weights whose sizes sum to more than this many times the central difference's come from a loss of rank. */
const MOST_GAIN = { cubic: 2, quadratic: 5 };

interface CellOffset {
  xi: number;
  eta: number;
}

function taylorTerms({ xi: x, eta: y }: CellOffset): number[] {
  const [xx, yy] = [(x * x) / 2, (y * y) / 2];
  return [1, x, y, x * y, xx, yy, (xx * x) / 3, xx * y, x * yy, (yy * y) / 3];
}

/** The smallest weights that are exact for cubics. */
function exactForCubics(terms: number[][], wanted: number[]): number[] {
  const gram = new Float64Array(CUBIC * CUBIC);
  for (const row of terms)
    for (let a = 0; a < CUBIC; a++) for (let b = 0; b < CUBIC; b++) gram[a * CUBIC + b] += row[a] * row[b];
  const multipliers = new Float64Array(CUBIC);
  multipliers.set(wanted);
  new DenseLu(gram).solve(multipliers);
  return terms.map((row) => row.reduce((sum, term, a) => sum + term * multipliers[a], 0));
}

/** Those that are exact for quadratics, with the least cubic error and the least weight off the nearest cells. */
function exactForQuadratics(offsets: CellOffset[], terms: number[][], wanted: number[]): number[] {
  const count = terms.length;
  const size = count + QUADRATIC;
  const distances = offsets.map(({ xi, eta }) => xi * xi + eta * eta);
  const near = (1 + 1e-6) * Math.min(...distances);
  const system = new Float64Array(size * size);
  for (let m = 0; m < count; m++) {
    for (let n = 0; n < count; n++)
      for (let a = QUADRATIC; a < CUBIC; a++)
        system[m * size + n] += (1 - FAR_PENALTY) * terms[m][a] * terms[n][a];
    if (distances[m] > near) system[m * size + m] += FAR_PENALTY;
    for (let a = 0; a < QUADRATIC; a++) {
      system[m * size + count + a] = -terms[m][a];
      system[(count + a) * size + m] = terms[m][a];
    }
  }
  const solution = new Float64Array(size);
  solution.set(wanted, count);
  new DenseLu(system).solve(solution);
  return terms.map((_, m) => solution[m]);
}

/**
 * Weights on the values at some offsets from a point, for the derivative there along `direction`. Undefined if the
 * offsets do not decide a quadratic.
 */
export function gradientWeights(offsets: CellOffset[], direction: number[]): number[] | undefined {
  const terms = offsets.map(taylorTerms);
  const wanted = [0, direction[0], direction[1], 0, 0, 0];
  const central = 2 * Math.hypot(direction[0], direction[1]);
  const isSound = (weights: number[], mostGain: number): boolean =>
    weights.reduce((sum, weight) => sum + Math.abs(weight), 0) < mostGain * central &&
    wanted.every(
      (moment, a) =>
        Math.abs(weights.reduce((sum, weight, m) => sum + weight * terms[m][a], -moment)) < 1e-12 * central,
    );
  if (offsets.length > CUBIC) {
    const weights = exactForCubics(terms, wanted);
    if (isSound(weights, MOST_GAIN.cubic)) return weights;
  }
  const weights = exactForQuadratics(offsets, terms, wanted);
  return isSound(weights, MOST_GAIN.quadratic) ? weights : undefined;
}
