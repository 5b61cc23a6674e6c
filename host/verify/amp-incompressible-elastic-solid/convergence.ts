import { below, type Check, type Tier, type VerificationCase } from '../case.ts';
import { radialPiston, shearedDisk } from './curved.ts';
import { type Errors, finalErrors, MOTIONS, type Quantity, rateChecks } from './errors.ts';
import { DENSITY_RATIOS, PAPER, type WettedProblem } from './graph.ts';
import { longitudinalPiston, transversePiston } from './pistons.ts';

/** Table 1, at h = 1/80, by density ratio. */
const PUBLISHED = new Map<number, Partial<Errors>>([
  [1e3, { velocity: 4.4e-6, displacement: 2.3e-6, 'solid-velocity': 4.4e-6, stress: 1.1e-2 }],
  [1, { velocity: 3e-6, displacement: 7.1e-7, 'solid-velocity': 3e-6, stress: 3.6e-6 }],
  [1e-3, { velocity: 4.1e-8, displacement: 8.9e-8, 'solid-velocity': 8.3e-7, stress: 8.8e-9 }],
]);
const SOLID: ('displacement' | 'solid-velocity' | 'stress')[] = ['displacement', 'solid-velocity', 'stress'];

interface Study {
  name: string;
  tier: Tier;
  source: string;
  problem: (ratio: number, cells: number) => WettedProblem;
  cells: number[];
  rates: Quantity[];
  /** The least rate, where it is not 1.8. */
  least?: number;
  /** Where the rate is judged on the two finest grids alone. */
  settlesLate?: (ratio: number, quantity: Quantity) => boolean;
  /** Of the errors at h = 1/80. */
  sizes?: (ratio: number, errors: Errors) => Check[];
}

function studies({
  name,
  tier,
  source,
  problem,
  cells,
  rates,
  least,
  settlesLate,
  sizes,
}: Study): VerificationCase[] {
  return DENSITY_RATIOS.map((ratio) => ({
    name: `${name}-${ratio}`,
    tier,
    source,
    run: async () => {
      const runs = cells.map((count) => finalErrors(problem(ratio, count)));
      const late = rates.filter((quantity) => settlesLate?.(ratio, quantity));
      return [
        ...rateChecks(
          rates.filter((quantity) => !late.includes(quantity)),
          cells,
          runs,
          least,
        ),
        ...rateChecks(late, cells.slice(-2), runs.slice(-2)).map((check) => ({
          ...check,
          name: `${check.name}-on-finest-grids`,
        })),
        ...(sizes?.(ratio, runs[cells.indexOf(80)]) ?? []),
      ];
    },
  }));
}

const longitudinal = { source: `${PAPER}, Table 1`, problem: longitudinalPiston, rates: MOTIONS };

export const convergenceCases: VerificationCase[] = [
  ...studies({
    ...longitudinal,
    name: 'longitudinal-piston',
    tier: 'quick',
    cells: [20, 40, 80],
    sizes: (ratio, errors) =>
      [...MOTIONS, 'stress' as const].map((quantity) => ({
        name: `${quantity}-error`,
        measured: errors[quantity],
        mark: below(quantity === 'stress' ? 2e-4 * ratio : 1e-4),
        published: PUBLISHED.get(ratio)?.[quantity],
      })),
  }),
  ...studies({ ...longitudinal, name: 'longitudinal-piston-fine', tier: 'medium', cells: [20, 40, 80, 160] }),
  ...studies({
    name: 'transverse-piston',
    tier: 'quick',
    source: `${PAPER}, Table 2`,
    problem: transversePiston,
    cells: [20, 40, 80, 160],
    rates: ['velocity', ...SOLID],
    // The upwind damping offsets half of this error at h = 1/20. A solid alone, with exact boundary values, fits 1.7 too.
    settlesLate: (ratio, quantity) => ratio === 1e-3 && quantity === 'displacement',
    sizes: (ratio, errors) =>
      SOLID.map((quantity) => ({
        name: `${quantity}-relative-error`,
        measured: errors[quantity] / transversePiston(ratio, 80).amplitudes[quantity],
        mark: below(2e-3),
      })),
  }),
  ...studies({
    name: 'radial-piston',
    tier: 'medium',
    source: 'An exact solution for a breathing disk, on overset grids',
    problem: radialPiston,
    cells: [20, 40, 80],
    rates: ['pressure', ...MOTIONS, 'stress'],
    least: 1.6,
  }),
  ...studies({
    name: 'sheared-disk',
    tier: 'medium',
    source: 'A manufactured solution for a deforming disk, on overset grids',
    problem: shearedDisk,
    cells: [20, 40, 80],
    rates: MOTIONS,
  }),
];
