import { formatNumber } from '../../diagnostic.ts';
import { dot } from '../../kernel/real.ts';
import { differenceOf } from '../../kernel/real-vectors.ts';
import type { RunContext } from '../../physics/model.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { vectorGradient } from '../../physics/solid/tensors.ts';

const STEPS_BETWEEN_CHECKS = 16;
/** The front of a sudden load is rough until it has crossed some cells, and the two differ in it without any drift. */
const SETTLING_STEPS = 100;
/** Of the largest stress so far, both as root mean squares. */
const TOLERATED_DRIFT = 0.1;

/**
 * Under a lasting load, upwinding leaves a velocity of third order in the spacing. Nothing in the linear first-order
 * system ties the displacement to the stress, so it creeps on at that velocity. Called after each step, this warns once.
 */
export function compileDriftWatch(
  { node, space, setting, system }: Solid,
  { clock, warn }: RunContext,
): () => void {
  if (setting.finiteLaw || setting.isForced) return () => {};
  const squares = space.reduce(space.interior(), ['add', 'add'], (at) => {
    const stress = system.stress(at).flat();
    const lawful = setting.law.stress(at, vectorGradient(at, system.displacement.components)).flat();
    return [stress, differenceOf(stress, lawful)].map((part) => dot(part, part));
  });
  let [steps, peak, hasWarned] = [0, 0, false];
  return () => {
    if (hasWarned || ++steps % STEPS_BETWEEN_CHECKS !== 0) return;
    const sums = squares();
    peak = Math.max(peak, sums[0]);
    hasWarned = steps > SETTLING_STEPS && sums[1] > TOLERATED_DRIFT ** 2 * peak;
    if (!hasWarned) return;
    warn({
      severity: 'warning',
      node,
      message: `By t = ${formatNumber(clock.time.value)} the solid’s strain had drifted from its stress by ${100 * TOLERATED_DRIFT}%, and under a lasting load it goes on creeping. Use “Nonlinear elasticity”, which ties the two together, or a finer grid for the solid.`,
    });
  };
}
