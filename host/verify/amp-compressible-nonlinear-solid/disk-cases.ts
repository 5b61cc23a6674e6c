import {
  atLeast,
  below,
  type Check,
  convergenceRate,
  type VerificationCase,
  withinPercent,
} from '../case.ts';
import type { Parameters } from '../grids.ts';
import { largest } from '../numbers.ts';
import { COLUMNS, diskErrors, diskInGas, END_TIME, PUBLISHED_DISK, type Samples } from './disk.ts';
import { largestGap } from './graph.ts';
import { PAPER } from './paper.ts';
import { RadialDisk } from './radial-disk.ts';

/** The largest difference between two runs on one grid, in percent of the first one's error. */
function percentApart(one: Samples, other: Samples): number {
  return Math.max(
    ...COLUMNS.map((column) => (100 * largestGap(one[column], other[column])) / largest(one[column])),
  );
}

const spread = (from: number, to: number): number[] =>
  Array.from({ length: 1601 }, (_, n) => from + ((to - from) * n) / 1600);

function gasSpeedOf(reference: RadialDisk): number {
  return largest(spread(1, 3).map((radius) => reference.gasAt(radius).speed));
}

export const radialReference: VerificationCase = {
  name: '2-radial-disk',
  tier: 'quick',
  source: `${PAPER}, section 5.2, against an independent radial computation`,
  async run() {
    const reference = new RadialDisk(PUBLISHED_DISK, 800);
    const table: [number, number[]][] = [
      [0.5, [5.041e-2, 6.106e-5, -8.28e-4, 7.46e-4, 1.2194e-2, -5.039e-6]],
      [1, [3.456e-2, 7.717e-5, -1.015e-3, 6.1e-4, 2.8034e-2, -2.284e-5]],
    ];
    return table.flatMap(([time, expected]) => {
      reference.advanceTo(time);
      const [x, y] = reference.solidAt(1).displacement;
      const rim = Math.hypot(1 + x, y);
      const pressures = spread(rim, 3).map((radius) => reference.gasAt(radius).pressure);
      const measured = {
        'solid-speed': largest(
          spread(0, 1).map((radius) => Math.hypot(...reference.solidAt(radius).velocity)),
        ),
        'gas-speed': gasSpeedOf(reference),
        'least-pressure': Math.min(...pressures),
        'greatest-pressure': Math.max(...pressures),
        'rim-angle': Math.atan2(y, 1 + x),
        'rim-growth': rim - 1,
      };
      return Object.entries(measured).map(([name, value], n) => ({
        name: `t-${time}-${name}`,
        measured: value,
        mark: withinPercent(1, expected[n]),
      }));
    });
  },
};

/** Figures 12 to 14, by delta and j. */
const PUBLISHED: Record<number, Record<number, number[]>> = {
  10: { 8: [9.6e-7, 6.6e-6, 5.6e-6, 4.8e-5, 3.9e-5] },
  1: { 8: [8.3e-6, 5.8e-6, 5.6e-6, 4.8e-5, 3.9e-5] },
  0.1: {
    4: [1.8e-4, 1.3e-5, 3.2e-5, 2.9e-4, 2.2e-4],
    8: [6.3e-5, 4.4e-6, 6.2e-6, 6.4e-5, 4.2e-5],
    16: [1.8e-5, 1.3e-6, 1.3e-6, 1.5e-5, 9.2e-6],
  },
};

function convergence(delta: number, refinements: number[], errors: Samples[]): Check[] {
  return COLUMNS.flatMap((column, n) => {
    const sizes = errors.map((samples) => largest(samples[column]));
    const tabled = refinements.flatMap((j, place) => {
      const published = PUBLISHED[delta][j]?.[n];
      return published
        ? {
            name: `delta-${delta}-G${j}-${column}`,
            measured: sizes[place],
            mark: below(3 * published),
            published,
          }
        : [];
    });
    const rate = {
      name: `delta-${delta}-${column}-rate`,
      measured: convergenceRate(refinements, sizes),
      mark: atLeast(n < 2 ? 1.4 : 1.8),
    };
    return [...tabled, rate];
  });
}

function checksOf(delta: number): Check[] {
  const disk = { ...PUBLISHED_DISK, delta };
  const reference = new RadialDisk(disk).advanceTo(END_TIME);
  const errorsOn = (j: number, coupler?: Parameters, law?: string): Samples =>
    diskErrors(diskInGas(j, disk, coupler, law), reference);
  const errors = [2, 4, 8].map((j) => errorsOn(j));
  const apart = (name: string, coupler: Parameters): Check => ({
    name: `delta-${delta}-${name}-percent-of-error`,
    measured: percentApart(errors[1], errorsOn(4, coupler)),
    mark: below(10),
  });
  return [
    ...convergence(delta, [2, 4, 8], errors),
    apart('full-projection', { projection: 'full' }),
    apart('sub-iterated', { coupling: 'traditional', subIterations: 100, relaxation: 1 / (1 + 1 / delta) }),
    {
      name: `delta-${delta}-control-linear-percent-of-wave-missed`,
      measured: (100 * largest(errorsOn(4, {}, 'linear').u)) / gasSpeedOf(reference),
      mark: atLeast(80),
    },
  ];
}

export const rotatingDisk: VerificationCase = {
  name: '4-rotating-disk',
  tier: 'medium',
  source: `${PAPER}, figures 12 to 14`,
  run: async () => [10, 1, 0.1].flatMap(checksOf),
};

export const finestDisk: VerificationCase = {
  name: '4-rotating-disk-finest',
  tier: 'long',
  source: `${PAPER}, figure 14`,
  async run() {
    const reference = new RadialDisk(PUBLISHED_DISK, 3200).advanceTo(END_TIME);
    const refinements = [2, 4, 8, 16];
    return convergence(
      0.1,
      refinements,
      refinements.map((j) => diskErrors(diskInGas(j, PUBLISHED_DISK), reference)),
    );
  },
};
