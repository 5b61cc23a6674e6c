// An error at one instant is a sum of terms of second and third order, which offset each other on coarse grids at some
// steps. Where that spoils a rate, the errors must be those of a model of the scheme instead. The largest error over a
// period has no such accidents, so its rate is judged for every quantity, and at several steps.
import { atMost, below, type Check, type VerificationCase } from '../case.ts';
import { byRatio, type Errors, errorsOf, MOTIONS, type Quantity, rateChecks } from './errors.ts';
import { PAPER, stepFor, stepsOf, type WettedProblem } from './graph.ts';
import { modelVelocityError } from './line-model.ts';
import { longitudinalPiston, transversePiston } from './pistons.ts';
import { modelDisplacementError } from './shear-model.ts';

const CELLS = [20, 40, 80, 160];
const COURANT_NUMBERS = [0.25, 0.35, 0.45];
/**
 * The transverse piston is linear, so no rate depends on this. At the paper's, the lightest solid moves at 500 times its
 * shear speed, and the error on the coarsest grid alone passes for a runaway.
 */
const GENTLE_AMPLITUDE = 1e-3;
const SOLID = ['displacement', 'solid-velocity', 'stress'] as const;
const SHEARED: Quantity[] = ['velocity', ...SOLID];

/** Table 1, at h = 1/80, by density ratio. */
const PUBLISHED = new Map<number, Partial<Errors>>([
  [1e3, { velocity: 4.4e-6, displacement: 2.3e-6, 'solid-velocity': 4.4e-6, stress: 1.1e-2 }],
  [1, { velocity: 3e-6, displacement: 7.1e-7, 'solid-velocity': 3e-6, stress: 3.6e-6 }],
  [1e-3, { velocity: 4.1e-8, displacement: 8.9e-8, 'solid-velocity': 8.3e-7, stress: 8.8e-9 }],
]);

function gapToModel(quantity: Quantity, runs: Errors[], modelled: number[]): Check {
  return {
    name: `${quantity}-error-against-model`,
    measured: Math.max(...runs.map((errors, n) => Math.abs(errors[quantity] / modelled[n] - 1))),
    mark: atMost(0.03),
  };
}

function longitudinalChecks(ratio: number, cells: number[]): Check[] {
  const problems = cells.map((count) => longitudinalPiston(ratio, count));
  const runs = problems.map((problem) => errorsOf(problem).final);
  const modelled = problems.map((problem, n) => modelVelocityError(ratio, cells[n], stepsOf(problem)));
  return [
    ...rateChecks(
      MOTIONS.filter((quantity) => ratio !== 1 || quantity !== 'velocity'),
      cells,
      runs,
    ),
    gapToModel('velocity', runs, modelled),
    ...[...MOTIONS, 'stress' as const].map((quantity) => ({
      name: `${quantity}-error`,
      measured: runs[cells.indexOf(80)][quantity],
      mark: below(quantity === 'stress' ? 2e-4 * ratio : 1e-4),
      published: PUBLISHED.get(ratio)?.[quantity],
    })),
  ];
}

function transverseChecks(ratio: number): Check[] {
  const problems = CELLS.map((cells) => transversePiston(ratio, cells));
  const runs = problems.map((problem) => errorsOf(problem).final);
  const isLight = ratio === 1e-3;
  const modelled = problems.map((problem, n) => modelDisplacementError(CELLS[n], stepsOf(problem)));
  return [
    ...rateChecks(
      SHEARED.filter((quantity) => !isLight || quantity !== 'displacement'),
      CELLS,
      runs,
    ),
    // The model has no boundaries, and theirs is most of the error at h = 1/20.
    ...(isLight ? [gapToModel('displacement', runs.slice(1), modelled.slice(1))] : []),
    ...SOLID.map((quantity) => ({
      name: `${quantity}-relative-error`,
      measured: runs[CELLS.indexOf(80)][quantity] / problems[0].amplitudes[quantity],
      mark: below(2e-3),
    })),
  ];
}

/** The longitudinal piston has a period of 1, and so has the transverse one when it is light. */
function checksOverPeriod(piston: (cells: number) => WettedProblem, quantities: Quantity[]): Check[] {
  return COURANT_NUMBERS.flatMap((courant) => {
    const runs = CELLS.map(
      (cells) => errorsOf({ ...piston(cells), endTime: 1, stepSize: stepFor(cells, courant) }).overall,
    );
    return rateChecks(quantities, CELLS, runs).map((check) => ({
      ...check,
      name: `${check.name}-at-${courant}`,
    }));
  });
}

const [FIRST_TABLE, SECOND_TABLE] = [1, 2].map((n) => `${PAPER}, Table ${n}`);

export const pistonCases: VerificationCase[] = [
  ...byRatio('longitudinal-piston', 'quick', FIRST_TABLE, (ratio) =>
    longitudinalChecks(ratio, CELLS.slice(0, 3)),
  ),
  ...byRatio('longitudinal-piston-fine', 'medium', FIRST_TABLE, (ratio) => longitudinalChecks(ratio, CELLS)),
  ...byRatio('longitudinal-piston-period', 'medium', FIRST_TABLE, (ratio) =>
    checksOverPeriod((cells) => longitudinalPiston(ratio, cells), MOTIONS),
  ),
  ...byRatio('transverse-piston', 'quick', SECOND_TABLE, transverseChecks),
  ...byRatio('transverse-piston-period', 'medium', SECOND_TABLE, (ratio) =>
    checksOverPeriod((cells) => transversePiston(ratio, cells, GENTLE_AMPLITUDE), SHEARED),
  ),
];
