import { type Check, happens, type VerificationCase, withinFactor } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { largest } from '../numbers.ts';
import { breaksDown } from '../run-graph.ts';
import { COLUMNS, diskErrors, diskInGas, END_TIME, PUBLISHED_DISK } from './disk.ts';
import { advanced, solvedValues } from './graph.ts';
import { PAPER } from './paper.ts';
import { RadialDisk } from './radial-disk.ts';

const TRADITIONAL = { coupling: 'traditional' };
/** An unstable run levels off at over a hundred times the speed of the wave. */
const BLOWN_UP = 10;

function heavySolid(): Check[] {
  const disk = { ...PUBLISHED_DISK, delta: 10 };
  const reference = new RadialDisk(disk, 800).advanceTo(END_TIME);
  const [errors, amp] = [TRADITIONAL, {}].map((coupler) =>
    diskErrors(diskInGas(4, disk, coupler), reference),
  );
  return COLUMNS.map((column) => ({
    name: `delta-10-control-traditional-${column}-over-amp`,
    measured: largest(errors[column]) / largest(amp[column]),
    mark: withinFactor(1.25, 1),
  }));
}

/** At t = 2 on G(2), which leaves a slow instability time to grow. `step` is in spacings, or automatic. */
function fastestGas(delta: number, coupler: Parameters, step?: number): number {
  const stepper = { endTime: 2, ...(step && { step: 'fixed', stepSize: step / 20 }) };
  const [gas] = advanced({ ...diskInGas(2, { ...PUBLISHED_DISK, delta }, coupler), stepper }).models;
  const [, u] = solvedValues(gas);
  return largest(u);
}

/**
 * The lighter the solid, the shorter the step that the traditional coupling bears. At delta = 1 the limit is close to
 * the solid's own, and the paper does not give its step. So that case is taken on both sides of the limit.
 */
function lighterSolids(): Check[] {
  const trials: [
    name: string,
    delta: number,
    coupler: Parameters,
    step: number | undefined,
    fails: boolean,
  ][] = [
    ['control-traditional', 1, TRADITIONAL, 0.28, true],
    ['amp-at-that-step', 1, {}, 0.28, false],
    ['traditional-at-automatic-step', 1, TRADITIONAL, undefined, false],
    ['control-traditional', 0.5, TRADITIONAL, undefined, true],
    ['traditional-at-half-the-step', 0.5, TRADITIONAL, 0.12, false],
    ['control-traditional', 0.1, TRADITIONAL, undefined, true],
  ];
  const waves = new Map([1, 0.5, 0.1].map((delta) => [delta, fastestGas(delta, {})]));
  return trials.map(([name, delta, coupler, step, fails]) => {
    const ratio = (): number => fastestGas(delta, coupler, step) / (waves.get(delta) as number);
    return {
      name: `delta-${delta}-${name}`,
      measured: fails ? breaksDown(() => ratio() > BLOWN_UP) : ratio(),
      mark: fails ? happens('a blow-up') : withinFactor(1.25, 1),
    };
  });
}

export const traditionalDisk: VerificationCase = {
  name: '4-rotating-disk-controls',
  tier: 'medium',
  source: `${PAPER}, figures 12 to 14`,
  run: async () => [...heavySolid(), ...lighterSolids()],
};
