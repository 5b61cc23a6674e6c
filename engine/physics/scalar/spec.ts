import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';

export type ScalarBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'value'; value: Expression }
  /** du/dn + valueWeight * u = value, with the normal pointing out. */
  | { kind: 'slope'; value: Expression; valueWeight: number }
  /** A coupler sets the condition. */
  | { kind: 'interface' }
);

/** One scalar field and its conditions. */
export interface UnknownSpec {
  name: string;
  boundaries: ScalarBoundarySpec[];
  initial: { value: Expression; rate: Expression };
  /** It replaces the initial and boundary data. If `forced`, it replaces the source too, so as to be a solution. */
  exact?: { value: Expression; forced: boolean };
}

/** The left side of a scalar equation: 0, -frequency^2 u, u_t or u_tt. */
export type Evolution =
  { kind: 'steady' | 'parabolic' | 'hyperbolic' } | { kind: 'harmonic'; frequency: number };

/** A linear equation, left side = diffusion lap u + drift . grad u + reaction u + source. */
export interface ScalarSpec {
  kind: 'scalar';
  node: string;
  grid: OversetGridSpec;
  unknown: UnknownSpec;
  evolution: Evolution;
  /** These three do not change in time. */
  coefficients: { diffusion: Expression; drift: Expression[]; reaction: Expression };
  source: Expression;
  /** How ghosts are found above second order. */
  closure: 'compatibility' | 'extrapolation' | 'reflection';
  /** Given for a temperature. It weighs the flux at an interface. */
  conductivity?: number;
  /** Added to the unknown to give the field `total`. */
  background?: Expression;
  solver: LinearSolverSpec;
}

export function errorName({ name }: UnknownSpec): string {
  return `${name}_error`;
}
