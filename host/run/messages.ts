import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { RunEvent, RunOptions } from '../../engine/plan/events.ts';
import type { RunPlan } from '../../engine/plan/plan.ts';

export const MOST_THREADS = 256;

export type Steering = 'pause' | 'resume' | 'stop';

export type RunSettings = Pick<RunOptions, 'threads' | 'backend' | 'checkpointSeconds' | 'resume'>;

export type ToChild = { type: 'start'; plan: RunPlan; settings: RunSettings } | { type: Steering };

/** `aborted` stands in for `finished` when the run threw. */
export type FromChild = RunEvent | { type: 'aborted'; badInput: boolean; diagnostics: Diagnostic[] };
