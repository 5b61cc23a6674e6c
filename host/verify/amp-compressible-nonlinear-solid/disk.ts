import { InputError } from '../../../engine/diagnostic.ts';
import { forEachPoint } from '../../../engine/field/region.ts';
import type { Model } from '../../../engine/physics/model.ts';
import {
  atLeast,
  below,
  type Check,
  convergenceRate,
  happens,
  type VerificationCase,
  withinFactor,
  withinPercent,
} from '../case.ts';
import { component, overset, type Parameters, rectangle } from '../grids.ts';
import { simulate } from '../run-graph.ts';
import { coupledGraph, type SolidsInGas, WET } from './graph.ts';
import { PAPER } from './paper.ts';
import { RadialDisk, type TwistedDisk } from './radial-disk.ts';

export const PUBLISHED_DISK: TwistedDisk = {
  delta: 0.1,
  spin: 0.1,
  lambda: 1,
  law: 'saint-venant-kirchhoff',
};
const END_TIME = 0.5;

/** On the grid G(j) of section 5.2. */
export function diskInGas(
  j: number,
  disk: TwistedDisk,
  coupler: Parameters = {},
  law: string = disk.law,
): SolidsInGas {
  const depth = Math.max(0.25, 0.5 / j);
  const domain =
    (half: number, sides: string, ring: Parameters, meanRadius: number): SolidsInGas['gas']['grid'] =>
    (graph) =>
      overset(graph, [
        component(
          graph,
          rectangle(graph, [-half, -half], [half, half], {
            left: sides,
            right: sides,
            bottom: sides,
            top: sides,
          }),
          [20 * half * j, 20 * half * j],
        ),
        component(
          graph,
          graph.add('geometry.annulus', ring),
          [Math.round(20 * Math.PI * meanRadius * j), Math.round(10 * j * depth)],
          1,
        ),
      ]);
  const rate = `${disk.spin}*(4*sqrt(x^2 + y^2)*(1 - sqrt(x^2 + y^2)))^4`;
  return {
    gas: {
      grid: domain(
        2,
        'outlet',
        { innerRadius: 1, outerRadius: 1 + depth, inner: 'interface' },
        1 + depth / 2,
      ),
      model: { slopes: 'average' },
      conditions: [
        ['gas-wall', WET],
        ['gas-outflow'],
        ['initial-gas', { density: 1.4 / disk.delta, pressure: 1 / disk.delta }],
      ],
    },
    solids: [
      {
        grid: domain(
          1,
          'overlap',
          { innerRadius: 1 - depth, outerRadius: 1, inner: 'overlap', outer: 'interface' },
          1 - depth / 2,
        ),
        material: { lambda: disk.lambda },
        model: { law },
        conditions: [
          ['traction', WET],
          ['initial-motion', { displacement: [0, 0], velocity: [`-y*${rate}`, `x*${rate}`] }],
        ],
      },
    ],
    coupler: { ambientPressure: 1 / disk.delta, ...coupler },
    stepper: { endTime: END_TIME },
  };
}

/** The columns of the paper's tables. */
const COLUMNS = ['density', 'u', 'displacement', 'velocity', 'stress'] as const;
type Column = (typeof COLUMNS)[number];
type Samples = Record<Column, number[]>;

/** At each point where it is solved for, what the run has less what the radial solution has. */
export function diskErrors(problem: SolidsInGas, reference: RadialDisk): Samples {
  const { stepper, models } = simulate(coupledGraph(problem));
  while (!stepper.finished) stepper.advance();
  const errors: Samples = { density: [], u: [], displacement: [], velocity: [], stress: [] };
  const compare = (
    { space, unknowns }: Model,
    exact: (radius: number, cos: number, sin: number) => [Column, number][],
  ): void =>
    forEachPoint(space.interior(), (index, patch) => {
      const [x, y] = space.positionOf(patch, index - patch.offset);
      const angle = Math.atan2(y, x);
      for (const [n, [column, value]] of exact(Math.hypot(x, y), Math.cos(angle), Math.sin(angle)).entries())
        errors[column].push(unknowns.components[n].data[index] - value);
    });
  compare(models[0], (radius, cos) => {
    const { density, speed } = reference.gasAt(radius);
    return [
      ['density', density],
      ['u', speed * cos],
    ];
  });
  compare(models[1], (radius, cos, sin) => {
    const { displacement, velocity, stress } = reference.solidAt(radius);
    const turned = ([a, b]: number[]): number[] => [cos * a - sin * b, sin * a + cos * b];
    const rows = [turned(stress.slice(0, 2)), turned(stress.slice(2))];
    const [first, second] = [0, 1].map((b) => turned([rows[0][b], rows[1][b]]));
    const tagged = (column: Column, values: number[]): [Column, number][] =>
      values.map((value) => [column, value]);
    return [
      ...tagged('displacement', turned(displacement)),
      ...tagged('velocity', turned(velocity)),
      ...tagged('stress', [first[0], second[0], first[1], second[1]]),
    ];
  });
  return errors;
}

export function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** The largest difference between two runs on one grid, in percent of the first one's error. */
function percentApart(one: Samples, other: Samples): number {
  return Math.max(
    ...COLUMNS.map(
      (column) =>
        (100 * largest(one[column].map((error, n) => error - other[column][n]))) / largest(one[column]),
    ),
  );
}

/** 1 if a run is broken off, or ends with an error in the gas a hundred times the wave. */
export function isUnstable(problem: SolidsInGas, reference: RadialDisk): number {
  try {
    return Number(!(largest(diskErrors(problem, reference).u) < 100 * gasSpeedOf(reference)));
  } catch (error) {
    if (error instanceof InputError && /^At t = |diverged/.test(error.message)) return 1;
    throw error;
  }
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
        ? { name: `delta-${delta}-G${j}-${column}`, measured: sizes[place], mark: withinFactor(3, published) }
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
  const traditional = { coupling: 'traditional' };
  const apart = (name: string, coupler: Parameters): Check => ({
    name: `delta-${delta}-${name}-percent-of-error`,
    measured: percentApart(errors[1], errorsOn(4, coupler)),
    mark: below(10),
  });
  return [
    ...convergence(delta, [2, 4, 8], errors),
    apart('full-projection', { projection: 'full' }),
    delta === 10
      ? apart('control-traditional', traditional)
      : {
          name: `delta-${delta}-control-traditional`,
          measured: isUnstable(diskInGas(8, disk, traditional), reference),
          mark: happens('blowing up'),
        },
    apart('sub-iterated', { ...traditional, subIterations: 100, relaxation: 1 / (1 + 1 / delta) }),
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
