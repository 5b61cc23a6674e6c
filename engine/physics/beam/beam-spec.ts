import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';

/** The distance from a beam's start, in its formulas. */
export const BEAM_VARIABLE = 's';

export const BEAM_FIELDS = [
  'deflection',
  'deflectionRate',
  'load',
  'displacementX',
  'displacementY',
] as const;

export type BeamEnd = 'pinned' | 'clamped' | 'sliding' | 'free';

/**
 * mass w_tt = -spring w + tension w_ss - stiffness w_ssss - damping w_t + tensionDamping w_sst + load, for the
 * deflection w to the left of the line from `start` to `end`.
 */
export interface BeamSpec {
  kind: 'beam';
  node: string;
  /** The beam at rest, on which its fields are shown. The equation has its own mesh. */
  grid: OversetGridSpec;
  start: number[];
  end: number[];
  thickness: number;
  /** For each unit of length, as a formula of s. */
  mass: Expression;
  spring: number;
  tension: number;
  stiffness: number;
  damping: number;
  tensionDamping: number;
  ends: BeamEnd[];
  /** These two are formulas of s and t. The deflection and its rate at t = 0 start the run. */
  load: Expression;
  deflection: Expression;
  /** Whether a load is added that makes that deflection a solution at all times. */
  manufactured: boolean;
  discretisation: 'hermite' | 'differences';
  elements: number;
  stepping: { kind: 'newmark'; stepsPerPeriod: number } | { kind: 'leapfrog' };
}

export function holdsDeflection(end: BeamEnd): boolean {
  return end === 'pinned' || end === 'clamped';
}

export function holdsSlope(end: BeamEnd): boolean {
  return end === 'sliding' || end === 'clamped';
}

/** A beam's own axes. */
export interface BeamFrame {
  length: number;
  along: number[];
  /** The direction of deflection. */
  across: number[];
}

export function frameOf({ start, end }: Pick<BeamSpec, 'start' | 'end'>): BeamFrame {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const along = start.map((from, axis) => (end[axis] - from) / length);
  return { length, along, across: [-along[1], along[0]] };
}
