import { formatNumber, formatPosition, InputError } from '../diagnostic.ts';
import { findExtreme } from './finite-data.ts';
import type { Model } from './model.ts';
import type { Fault, OneStepModel } from './one-step.ts';

/** A run that went wrong after it had begun. What it made until then is kept. */
export class DivergenceError extends InputError {}

export const LARGEST_BELIEVABLE = 1e30;

type Sighting = Omit<Fault, 'remedy'>;

export function describeFault({ what, position, patchName }: Sighting): string {
  return `${what} at ${formatPosition(position)} on the grid "${patchName}"`;
}

/** How the message of a DivergenceError starts. */
export function divergedAt(time: number, steps: number): string {
  return `The run diverged at t = ${formatNumber(time)} (step ${steps}):`;
}

/** The largest unknown. `isStepBack` says that the model holds the state before a step whose values were not finite. */
export function extremeFault(model: Model, isStepBack = false): Sighting & { finite: boolean } {
  const { size, position, patchName } = findExtreme(model);
  const finite = Number.isFinite(size) && !isStepBack;
  const earlier = isStepBack ? `. A step earlier it was largest, ${formatNumber(size)}` : '';
  const what = finite ? `reached ${formatNumber(size)}` : `stopped being finite${earlier}`;
  return { what: `the ${model.unknownsName} ${what}`, position, patchName, finite };
}

/** Why a model's stable step is not a number. */
export function faultOf(model: OneStepModel): Fault {
  const remedy = 'Lower the safety factor of the step, or refine the grid there.';
  return model.scheme().findFault?.() ?? { ...extremeFault(model), remedy };
}
