import type { StopsSpec } from './body-spec.ts';

export interface StopAction {
  torque: number;
  /** Minus the torque's derivative by the angle. */
  stiffness: number;
  damping: number;
}

/**
 * Both the push and the damping rise with the square of the way into the stop. Banks, Henshaw, Schwendeman and Tang,
 * "A stable partitioned FSI algorithm for rigid bodies and incompressible flow in three dimensions", appendix A.
 */
export function stopAction(
  { least, greatest, torques, width, damping }: StopsSpec,
  angle: number,
): StopAction {
  const isLow = angle < (least + greatest) / 2;
  const depth = (isLow ? least + width - angle : angle - greatest + width) / width;
  const share = Math.min(1, Math.max(0, depth));
  const strength = torques[isLow ? 0 : 1];
  return {
    torque: (isLow ? 1 : -1) * strength * share ** 2,
    stiffness: depth < 1 ? (2 * strength * share) / width : 0,
    damping: damping * share ** 2,
  };
}
