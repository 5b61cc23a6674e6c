import { formatNumber, InputError } from '../diagnostic.ts';
import { findExtreme } from './finite-data.ts';
import type { Fault, OneStepModel } from './one-step.ts';

/** A run that went wrong after it had begun. What it made until then is kept. */
export class DivergenceError extends InputError {}

export const LARGEST_BELIEVABLE = 1e30;

/** Why a model's stable step is not a number. */
export function faultOf(model: OneStepModel): Fault {
  return model.scheme().findFault?.() ?? extremeFault(model);
}

function extremeFault(model: OneStepModel): Fault {
  const { size, position, patchName } = findExtreme(model);
  const what = Number.isFinite(size) ? `reached ${formatNumber(size)}` : 'stopped being finite';
  const remedy = 'Lower the safety factor of the step, or refine the grid there.';
  return { what: `the ${model.unknownsName} ${what}`, position, patchName, remedy };
}
