import { sequence } from '../../arrays.ts';

/** With four, no real step makes the implicit scheme swing at the right frequency. */
export const FEWEST_STEPS_PER_PERIOD = 5;

/** The steps of one WaveHoltz iteration. */
export interface Timing {
  implicit: boolean;
  steps: number;
  stepSize: number;
  /** How far the phase of the forcing moves in a step. */
  angle: number;
  sourceFactor: number;
  /** In the filter cos(phase) - alpha / 2. */
  alpha: number;
}

/**
 * The step, and with it the frequency of the forcing, is such that the periodic solution of the discrete wave
 * equation solves the Helmholtz equation at the true frequency. Appelö, Banks, Henshaw and Schwendeman, "An
 * Optimal O(N) Helmholtz Solver for Complex Geometry using WaveHoltz and Overset Grids", recipes 2 and 3.
 */
export function waveHoltzTiming(
  frequency: number,
  stepsPerPeriod: number,
  { implicit, periods, corrected }: { implicit: boolean; periods: number; corrected: boolean },
): Timing {
  const angle = (2 * Math.PI) / stepsPerPeriod;
  const common = { implicit, angle, steps: periods * stepsPerPeriod };
  if (!corrected) return { ...common, stepSize: angle / frequency, sourceFactor: 1, alpha: 0.5 };
  return {
    ...common,
    stepSize: (implicit ? Math.sqrt(2 / Math.cos(angle) - 2) : 2 * Math.sin(angle / 2)) / frequency,
    sourceFactor: implicit ? Math.cos(angle) : 1,
    alpha: Math.tan(angle / 2) / Math.tan(angle),
  };
}

/** Of the level n, by the trapezoidal rule. */
export function filterWeight({ steps, angle, alpha }: Timing, n: number): number {
  return ((n === 0 || n === steps ? 1 : 2) / steps) * (Math.cos(n * angle) - alpha / 2);
}

/** The factor by which an iteration multiplies the error in a mode with this eigenvalue of -Q. */
export function filterResponse(timing: Timing, eigenvalue: number): number {
  const stiffness = (Math.max(0, eigenvalue) * timing.stepSize ** 2) / 2;
  const angle = Math.acos(timing.implicit ? 1 / (1 + stiffness) : 1 - stiffness);
  return sequence(timing.steps + 1).reduce(
    (sum, n) => sum + filterWeight(timing, n) * Math.cos(n * angle),
    0,
  );
}
