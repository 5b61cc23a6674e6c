// The Lagrange polynomials on three Gauss nodes of (0, 1). Their products span a space-time cell.
import { DenseLu } from '../../linear/dense.ts';

export const NODES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
export const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];
/** The nodes of the two-point rule. */
export const PAIR = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

const [LOW, MIDDLE, HIGH] = NODES;

export function valuesAt(s: number): number[] {
  return [
    ((s - MIDDLE) * (s - HIGH)) / 0.3,
    ((s - LOW) * (s - HIGH)) / -0.15,
    ((s - LOW) * (s - MIDDLE)) / 0.3,
  ];
}

export function slopesAt(s: number): number[] {
  return [(2 * s - MIDDLE - HIGH) / 0.3, (2 * s - 1) / -0.15, (2 * s - LOW - MIDDLE) / 0.3];
}

/** By rows, from values at the nodes to slopes there. */
export const DIFFERENTIATION = NODES.map(slopesAt);

/** [theta_m, theta_l] at 1 less <d theta_m / d tau, theta_l>, and `stiffness` times the mass matrix. */
function timeMatrix(stiffness: number): number[][] {
  const end = valuesAt(1);
  return NODES.map((_, m) =>
    NODES.map((_, l) => end[m] * end[l] + WEIGHTS[l] * ((m === l ? stiffness : 0) - DIFFERENTIATION[l][m])),
  );
}

function solved(left: number[][], right: number[][]): number[][] {
  const factors = new DenseLu(Float64Array.from(left.flat()));
  const columns = NODES.map((_, l) => factors.solve(Float64Array.from(right, (row) => row[l])));
  return NODES.map((_, m) => columns.map((column) => column[m]));
}

/** The Galerkin solution of dq / d tau = rate is q(0) + INTEGRATION rate, at the nodes. */
export const INTEGRATION = solved(
  timeMatrix(0),
  WEIGHTS.map((weight, m) => NODES.map((_, l) => (m === l ? weight : 0))),
);

/** Turns that solution into the one of dq / d tau = rate - stiffness q. */
export function dampingMatrix(stiffness: number): number[][] {
  return solved(timeMatrix(stiffness), timeMatrix(0));
}
