import { type Complex, exponential, I, minus, over, plus, times } from '../../../engine/linear/complex.ts';
import { SOLID_DEPTH, type Steps } from './graph.ts';
import { AMPLITUDE, SHEAR_FREQUENCIES } from './pistons.ts';

/**
 * The lightest transverse piston is all but half a standing wave between two walls. This is the error of its
 * displacement under step 1 of Algorithm 3.1 alone, from the factor by which that step multiplies one Fourier mode.
 */
export function modelDisplacementError(cells: number, { step, count }: Steps): number {
  const k = Math.PI / SOLID_DEPTH;
  const [angle, courant] = [k / cells, step * cells];
  const turn = (phase: Complex | number): Complex => exponential(times(I, phase));
  const halfSlope = times(I, Math.sin(angle) / 2);
  const growth = plus(1, times(courant, minus(turn(angle), 1), minus(1, times(1 - courant, halfSlope))));
  let [displacement, velocity] = [plus(1), times(I, k)];
  for (let n = 0; n < count; n++) {
    displacement = plus(displacement, times(step, velocity, plus(1, times(courant, halfSlope))));
    velocity = times(growth, velocity);
  }
  const depthPhase = times(SOLID_DEPTH, SHEAR_FREQUENCIES.get(1e-3) as Complex);
  const sine = over(minus(turn(depthPhase), turn(times(-1, depthPhase))), times(2, I));
  return Math.abs(times(over(AMPLITUDE, sine), minus(displacement, turn(k * step * count))).re);
}
