import { formatNumber } from '../diagnostic.ts';
import type { State } from '../field/state.ts';
import {
  DivergenceError,
  describeFault,
  divergedAt,
  extremeFault,
  LARGEST_BELIEVABLE,
} from '../physics/divergence.ts';
import type { Monitor } from './monitor.ts';
import type { AdamsSpec } from './spec.ts';

/** A fixed step this far beyond the stability limit is never survived. */
const HOPELESS_EXCESS = 100;
const HALVINGS_WATCHED = 6;
const RUNAWAY_SPEED_UP = 8;

/** Tells a blow-up from honest growth, early enough for its place to be known. */
export class DivergenceWatch {
  readonly #spec: AdamsSpec;
  readonly #memory = {
    /** When the stable step last fell to a half of what it was, oldest first. */
    halvingTimes: [] as number[],
    reference: Infinity,
    lastSize: Infinity,
  };

  constructor(spec: AdamsSpec, state: State, name: string) {
    state.declareNumbers(`${name}/watch`, this.#memory);
    this.#spec = spec;
  }

  hasDiverged(monitor: Monitor, time: number, step: number): boolean {
    const grewFast = monitor.size > 2 * this.#memory.lastSize;
    this.#memory.lastSize = monitor.size;
    if (!(monitor.size < LARGEST_BELIEVABLE)) return true;
    if (this.#spec.step.kind === 'fixed') return grewFast && step > HOPELESS_EXCESS * monitor.stableStep;
    return (
      time + 1e4 * Number.EPSILON * time >= time + monitor.stableStep ||
      this.#runsAway(monitor.stableStep, time)
    );
  }

  /** An automatic step shrinks with a blow-up and never overflows. Its halvings come ever faster. */
  #runsAway(stableStep: number, time: number): boolean {
    const times = this.#memory.halvingTimes;
    if (stableStep > 2 * this.#memory.reference) {
      times.length = 0;
      this.#memory.reference = stableStep;
    }
    if (!(stableStep < this.#memory.reference / 2)) return false;
    this.#memory.reference = stableStep;
    if (times.push(time) > HALVINGS_WATCHED + 1) times.shift();
    if (times.length <= HALVINGS_WATCHED) return false;
    const last = times[HALVINGS_WATCHED] - times[HALVINGS_WATCHED - 1];
    return RUNAWAY_SPEED_UP * last < times[1] - times[0];
  }
}

export interface Failure {
  spec: AdamsSpec;
  monitor: Monitor;
  time: number;
  step: number;
  stepSize: number;
  /** The stability limit of the flow before it went wrong. */
  stableStep: number;
  /** Whether the step gave values that are not finite, so that the model holds the state before it. */
  notFinite: boolean;
}

export function describeDivergence(failure: Failure): DivergenceError {
  const { model } = failure.monitor;
  const fault = extremeFault(model, failure.notFinite);
  const isStepAtFault = failure.spec.step.kind === 'fixed' && failure.stepSize > failure.stableStep;
  return new DivergenceError(
    `${divergedAt(failure.time, failure.step)} ${describeFault(fault)}.`,
    remedy(failure),
    {
      node: isStepAtFault ? failure.spec.node : model.node,
      position: fault.position,
    },
  );
}

function remedy({ spec, stepSize, stableStep, notFinite }: Failure): string {
  if (stepSize > stableStep && spec.step.kind === 'fixed') {
    return `The step of ${formatNumber(stepSize)} is above the stability limit of about ${formatNumber(stableStep)}. Use a smaller step, or the automatic one.`;
  }
  if (spec.step.kind === 'automatic' && spec.step.safety > 1)
    return 'Lower the safety factor of the step below 1.';
  if (notFinite) {
    return 'Look in the boundary, force and source formulas for a division by zero, or a root or logarithm of a negative number, at that time.';
  }
  return 'Refine the grid there, or raise the viscosity or the artificial viscosity. If the place is an outflow, move it further downstream.';
}
