import { sequence } from '../../../engine/arrays.ts';
import { lagrangeWeight } from '../../../engine/grid/stencil.ts';
import type { Complex } from '../../../engine/linear/complex.ts';
import { denseEigenvalues } from '../../../engine/linear/eigen/dense-eigenvalues.ts';
import { atMost, type VerificationCase, within } from '../case.ts';
import { PAPER } from './paper.ts';

/** The paper's N, M, p, q, alpha and beta. The narrow grid has unit spacing. */
const [NARROW, WIDE, DONOR, END, ALPHA, BETA] = [7, 112, 1, 3, 1.4408, 1.2527];
const WIDE_SPACING = 1.4445;

/** Of u_tt = D+ D- u - (damping / h) (undivided D+ D-)^2 u_t, on a narrow grid at a wall and a wide one beside it. */
function eigenvalues(damping: number): Complex[] {
  const count = NARROW - 1 + WIDE - 1;
  /** The values on both grids, ends included, when one unknown is one. */
  const grids = (unknown: number): [values: number[], spacing: number][] => {
    const unit = sequence(count).map((n) => Number(n === unknown));
    const [narrow, wide] = [unit.slice(0, NARROW - 1), unit.slice(NARROW - 1)].map((inner) => [
      0,
      ...inner,
      0,
    ]);
    const interpolate = (donors: number[], first: number, s: number): number =>
      sequence(3).reduce((sum, k) => sum + lagrangeWeight(s, k, 3) * donors[first + k], 0);
    narrow[0] = interpolate(wide, WIDE - END, ALPHA);
    wide[WIDE] = interpolate(narrow, DONOR, BETA);
    return [
      [narrow, 1],
      [wide, WIDE_SPACING],
    ];
  };
  const second = (values: number[]): number[] =>
    values.slice(2).map((next, n) => next - 2 * values[n + 1] + values[n]);
  const matrix = new Float64Array(4 * count * count);
  for (const column of sequence(count)) {
    const stiffness = grids(column).flatMap(([values, h]) => second(values).map((value) => value / h ** 2));
    // The dissipation is off next to each end.
    const drag = grids(column).flatMap(([values, h]) =>
      [0, ...second(second(values)), 0].map((value) => (damping * value) / h),
    );
    matrix[column * 2 * count + count + column] = 1;
    for (const row of sequence(count)) {
      matrix[(count + row) * 2 * count + column] = stiffness[row];
      matrix[(count + row) * 2 * count + count + column] = -drag[row];
    }
  }
  return denseEigenvalues(matrix).sort((a, b) => b.re - a.re);
}

export const overlapInstability: VerificationCase = {
  name: '1-overlap-instability',
  tier: 'quick',
  source: `${PAPER}, section 5.1`,
  run: async () => {
    const [[unstable], [damped]] = [0, 0.05].map(eigenvalues);
    return [
      { name: 'growth-rate', measured: unstable.re, mark: within(1e-4, 0.01747) },
      { name: 'frequency', measured: Math.abs(unstable.im), mark: within(1e-3, 1.251) },
      { name: 'growth-rate-with-dissipation', measured: damped.re, mark: atMost(0) },
    ];
  },
};
