import type { Diagnostic } from '../diagnostic.ts';
import type { GridView } from '../grid/grid-view.ts';
import type { Backend } from '../kernel/backends.ts';
import type { StageTime } from '../kernel/stage-timer.ts';

/** Single-precision values at a grid view's points, patch after patch. */
export interface FrameField {
  name: string;
  values: Float32Array;
}

export const DISPLACEMENT_NAMES = ['displacementX', 'displacementY', 'displacementZ'] as const;

/** Whether these are the fields of a solid, whose grid is its shape at rest. */
export function areOfSolid(fields: string[]): boolean {
  return DISPLACEMENT_NAMES.slice(0, 2).every((name) => fields.includes(name));
}

export interface Frame {
  index: number;
  step: number;
  time: number;
  /** What to show in place of the time, for frames that are modes or iterations. */
  label?: string;
  /** One for each grid. `grid` is the key of an earlier grid event: a new one, if the grid has changed. */
  domains: { grid: string; fields: FrameField[] }[];
}

export interface SeriesSamples {
  /** The output node, whose channels belong on one plot. */
  node: string;
  label: string;
  times: Float64Array;
  channels: { name: string; values: Float64Array }[];
}

/** A field along a line. It is NaN where the line leaves the domain. */
export interface Profile {
  node: string;
  label: string;
  field: string;
  time: number;
  distances: Float64Array;
  values: Float64Array;
}

/** What `time` counts in a run that has none. */
export type Counted = 'iteration' | 'mode';

export interface Progress {
  counts?: Counted;
  step: number;
  time: number;
  endTime: number;
  stepSize: number;
  wallSeconds: number;
  secondsLeft: number;
}

/** The levels over the whole run, without the base grid. */
export interface RefinementSummary {
  regrids: number;
  meanPoints: number;
  mostPoints: number;
  meanPatches: number;
  mostPatches: number;
}

export interface RunSummary {
  /** `completed` is the end time or a steady state, `stopped` is the user's doing. */
  status: 'completed' | 'stopped' | 'failed';
  steady: boolean;
  counts?: Counted;
  steps: number;
  time: number;
  points: number;
  /** One for each refined grid. */
  refinement?: RefinementSummary[];
  wallSeconds: number;
  cpuSeconds: number;
  /** It went on from a checkpoint, so its times are those of the last part alone. */
  isResumed?: true;
  peakMemoryBytes: number;
  threads: number;
  backend: string;
  /** The distinct kernels, and those of them that ran as compiled C. */
  kernels?: { all: number; native: number };
  /** Wall time by stage, longest first. */
  stages?: StageTime[];
  /** Finite numbers only. One that could not be taken is left out, with a warning. */
  measures: Record<string, number>;
  /** Why it failed, and any warnings. */
  diagnostics: Diagnostic[];
}

/** All that a run needs to go on exactly as if it had not been broken off, but for its series. */
export interface Checkpoint {
  step: number;
  time: number;
  /** Frames taken so far. Those of this index or more, and samples after `time`, will come again. */
  frames: number;
  fields: Record<string, Float64Array>;
  scalars: Record<string, number[]>;
}

/** What a run reports, in order. `series` events add samples, and a `profile` replaces the last one. */
export type RunEvent =
  | { type: 'grid'; key: string; grid: GridView }
  | { type: 'progress'; progress: Progress }
  | { type: 'frame'; frame: Frame }
  | { type: 'series'; samples: SeriesSamples }
  | { type: 'profile'; profile: Profile }
  /** All frames and samples up to its time have come before it. */
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  | { type: 'finished'; summary: RunSummary };

export interface RunOptions {
  /** By default, as many as the size of the problem can use. */
  threads?: number;
  /** By default the native one, where a compiler works. */
  backend?: Backend;
  /** Wall time between checkpoints. If it is given, a stopped run ends with one too. */
  checkpointSeconds?: number;
  /** Goes on from a checkpoint of the same plan. `series` are the samples so far, and are not sent again. */
  resume?: { checkpoint: Checkpoint; series: SeriesSamples[] };
  onEvent?: (event: RunEvent) => void;
  /** Awaited between steps about twenty times a second. It pauses the run by not resolving. */
  control?: () => Promise<'continue' | 'stop'>;
}
