import type { Expression } from '../expression/expression.ts';
import type { BodyOutputSpec } from '../physics/rigid/body-spec.ts';
import type { SphereTotalsSpec } from '../physics/staggered/spec.ts';

export type Statistic =
  | 'initial'
  | 'final'
  | 'mean'
  | 'minimum'
  | 'maximum'
  | 'amplitude'
  | 'frequency'
  | 'angularFrequency'
  | 'decayRate';

/** A number against time: one channel of a sampling output. */
export interface SeriesReference {
  node: string;
  channel: string;
}

export type OutputSpec = { node: string; label: string } & (
  | { kind: 'frames'; count: number }
  | CrossingSpec
  | BodyOutputSpec
  | DriftSpec
  | SolidMotionSpec
  | SphereTotalsSpec
  /** Channel `value`: the field at `position`, less its value at `relativeTo` if that is given. */
  | { kind: 'probe'; field: string; position: number[]; relativeTo?: number[] }
  /** A profile of the field. Channels `minimum`, `maximum` and `mean` of it. */
  | { kind: 'line'; field: string; from: number[]; to: number[]; samples: number }
  /**
   * The force of the fluid on boundaries. Channels `drag`, `lift` and `side` (x, y and z), and `torque` about
   * the z axis through `centre`. With a reference they are coefficients: 2 F / (rho U^2 A) and
   * 2 M / (rho U^2 A L). A gas has no one rho, so it is given.
   */
  | {
      kind: 'force';
      boundaries: string[];
      centre: number[];
      reference?: { speed: number; length: number; area: number; density?: number };
    }
  /** Channel `value`: a norm of field - exact. Without `exact`, the manufactured solution is used. */
  | { kind: 'error'; field: string; norm: 'maximum' | 'l2'; exact?: Expression }
  /** Channels `energy`, `kinetic`, `strain` and `volume`, of all solids. */
  | { kind: 'solid-totals' }
  /** The measure `name`: `scale` times a statistic of the series from time `from` on. */
  | {
      kind: 'measure';
      name: string;
      series: SeriesReference;
      statistic: Statistic;
      from: number;
      scale: number;
    }
);

/**
 * Where `field` passes through `level` along a line. Channels `distance`, from the line's start, and `value`,
 * of the field `read` there. With no crossing they are 0 and the value at the start.
 */
export interface CrossingSpec {
  kind: 'crossing';
  field: string;
  level: number;
  which: 'first' | 'last';
  read: string;
  from: number[];
  to: number[];
  samples: number;
}

/**
 * Channels `mass` and `energy`: what a gas has gained since the start, beyond what its open boundaries let
 * in, as a share of what it had.
 */
export interface DriftSpec {
  kind: 'drift';
}

/** Channels `x`, `y`, `z` and `angle`: the displacement and the turn of a solid, or of one point about a centre. */
export interface SolidMotionSpec {
  kind: 'solid-motion';
  solid: string;
  point?: { position: number[]; centre: number[] };
}
