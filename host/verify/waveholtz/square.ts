import { pointsPerWavelength } from '../../../engine/stepping/harmonic/resolution.ts';
import { waveHoltzTiming } from '../../../engine/stepping/harmonic/timing.ts';
import { atLeast, type Check, happens, type VerificationCase, within } from '../case.ts';
import { type Parameters, unitSquare } from '../grids.ts';
import { complaintOf } from '../run-graph.ts';
import { helmholtzGraph, iterate, PAPER, type Problem, solveAtOnce } from './problem.ts';

export function squareProblem(cells: number, model: Parameters = {}): Problem {
  const source = { omega: 11, amplitude: -100, sharpness: 20, centre: [0.4, 0.4] };
  return { grid: unitSquare(cells), source, model: { order: 2, ...model }, probe: [0.5, 0.5] };
}

export const formulas: VerificationCase = {
  name: '1-formulas',
  tier: 'quick',
  source: `${PAPER}, Table 1 and appendix A`,
  run: async () => {
    const { stepSize, angle, alpha } = waveHoltzTiming(11, 10, {
      implicit: true,
      periods: 1,
      corrected: true,
    });
    const complaint = await complaintOf(
      helmholtzGraph(squareProblem(16), ['waveholtz', { stepsPerPeriod: 4 }]),
    );
    return [
      ...[321, 27, 12, 8].map((points, n) => ({
        name: `points-per-wavelength-order-${2 * n + 2}`,
        measured: pointsPerWavelength(2 * n + 2, 100, 0.01),
        mark: within(0.5, points),
      })),
      { name: 'step', measured: stepSize, mark: within(5e-9, 0.06246559) },
      { name: 'forcing-frequency', measured: angle / stepSize, mark: within(5e-7, 10.058634) },
      { name: 'alpha', measured: alpha, mark: within(5e-8, 0.4472136) },
      {
        name: 'four-steps-refused',
        measured: Number(/4 steps a period/.test(complaint)),
        mark: happens('a message'),
      },
    ];
  },
};

const CENTRE_VALUES: Record<number, number> = { 64: -1.29788563, 256: -1.30418624 };

async function onSquare(cells: number): Promise<Check[]> {
  const loose = await iterate(squareProblem(cells), { periods: 2, tolerance: 1e-7 });
  const tight = await iterate(squareProblem(cells), { periods: 2, tolerance: 1e-10 });
  const centre = CENTRE_VALUES[cells];
  return [
    {
      name: `cells-${cells}-iterations-to-1e-7`,
      measured: loose.iterations,
      mark: within(1, 13),
      published: 14,
    },
    { name: `cells-${cells}-iterations-to-1e-10`, measured: tight.iterations, mark: within(1, 15) },
    ...(centre ? [{ name: `cells-${cells}-centre`, measured: tight.probe, mark: within(1e-7, centre) }] : []),
  ];
}

export const square: VerificationCase = {
  name: '2-square',
  tier: 'quick',
  source: `${PAPER}, section 8; figures from an independent program`,
  run: async () => {
    const uncorrected = await iterate(squareProblem(64), { periods: 2, corrected: false });
    const krylov = async (cells: number): Promise<number> =>
      (await solveAtOnce(squareProblem(cells, { solver: 'gmres' }))).iterations;
    return [
      ...(await onSquare(64)),
      ...(await onSquare(128)),
      {
        name: 'control-uncorrected-error',
        measured: Math.abs(uncorrected.probe / CENTRE_VALUES[64] - 1),
        mark: atLeast(0.1),
      },
      {
        name: 'control-ilu-gmres-iterations-grow-by',
        measured: (await krylov(64)) / (await krylov(32)),
        mark: atLeast(2),
        published: 5.3,
      },
    ];
  },
};

export const fineSquare: VerificationCase = {
  ...square,
  name: '2-square-fine',
  tier: 'medium',
  run: () => onSquare(256),
};
