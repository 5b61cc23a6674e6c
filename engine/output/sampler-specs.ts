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
