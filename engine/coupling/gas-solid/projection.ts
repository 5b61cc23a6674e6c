import { subIterate } from '../sub-iterations.ts';
import type { GasSolidSpec } from './spec.ts';

/** What the two solvers have come to at some points of an interface. The normal points into the gas. */
export interface Encounter {
  /** The gas's normal velocity, less the solid's. */
  slip: Float64Array;
  /** Normal stresses, which are positive in tension. */
  gasStress: Float64Array;
  solidStress: Float64Array;
  gasImpedance: Float64Array;
  solidImpedance: Float64Array;
}

/** What both are to take. */
export interface Agreement {
  /** The normal velocity, less the solid's. */
  boost: Float64Array;
  stress: Float64Array;
}

/**
 * The solution of the linearised Riemann problem between gas and solid: w + z v is kept on the wave that comes from
 * the gas, and w - z v on that from the solid.
 */
export function project(encounter: Encounter, { boost, stress }: Agreement): void {
  const { slip, gasStress, solidStress, gasImpedance, solidImpedance } = encounter;
  for (let n = 0; n < slip.length; n++) {
    boost[n] =
      (gasImpedance[n] * slip[n] + gasStress[n] - solidStress[n]) / (gasImpedance[n] + solidImpedance[n]);
    stress[n] = solidStress[n] + solidImpedance[n] * boost[n];
  }
}

/**
 * The solid gives its velocity and the gas its stress. In a sub-iteration the solid answers the latest stress with a
 * velocity, and the gas answers that with a stress, each along its own wave.
 */
export function exchange(
  encounter: Encounter,
  { boost, stress }: Agreement,
  iterations: GasSolidSpec['subIterations'],
): void {
  const { slip, gasStress, solidStress, gasImpedance, solidImpedance } = encounter;
  boost.fill(0);
  stress.set(gasStress);
  subIterate(iterations, Infinity, () => {
    let [lack, size] = [0, Number.MIN_VALUE];
    for (let n = 0; n < slip.length; n++) {
      boost[n] = (stress[n] - solidStress[n]) / solidImpedance[n];
      const change = gasStress[n] + gasImpedance[n] * (slip[n] - boost[n]) - stress[n];
      stress[n] += iterations.relaxation * change;
      lack = Math.max(lack, Math.abs(change));
      size = Math.max(size, Math.abs(stress[n]));
    }
    return lack / size;
  });
}

export function listsFor(count: number): Encounter & Agreement {
  const list = (): Float64Array => new Float64Array(count);
  return {
    slip: list(),
    gasStress: list(),
    solidStress: list(),
    gasImpedance: list(),
    solidImpedance: list(),
    boost: list(),
    stress: list(),
  };
}
