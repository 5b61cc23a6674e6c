import { formatNumber } from '../../diagnostic.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import type { EigenmodesSpec } from '../spec.ts';
import type { Counting, Stepper, StepperSetting } from '../stepper.ts';
import { CountingStepper, type Work } from './counting-stepper.ts';
import { findModes, frequencyOf } from './modes.ts';
import { RegionVectors } from './region-vectors.ts';

/** Finds the modes, and then shows one at each step. */
export function createEigenmodeStepper(
  { node, endTime: count, near }: EigenmodesSpec,
  model: ScalarModel,
  setting: StepperSetting,
): Stepper {
  const vectors = new RegionVectors(model);
  let [shown, eigenvalue] = [0, 0];
  function* work(): Work {
    for (const mode of yield* findModes(model, { node, count, near })) {
      vectors.show(mode.vector, 0);
      eigenvalue = mode.eigenvalue;
      yield ++shown;
    }
  }
  const decays = model.spec.evolution.kind === 'parabolic';
  const counting: Counting = {
    counts: 'mode',
    label: 'Modes',
    sampler: { channels: ['frequency', 'eigenvalue'], sample: () => [frequencyOf(eigenvalue), eigenvalue] },
    frameLabel: () =>
      `Mode ${shown}, ${decays ? `decay rate ${formatNumber(eigenvalue)}` : `ω = ${formatNumber(frequencyOf(eigenvalue))}`}`,
    keepsEveryFrame: true,
  };
  return new CountingStepper(work(), counting, () => count - shown, setting);
}
