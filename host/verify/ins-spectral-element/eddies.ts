import {
  atLeast,
  between,
  type Check,
  convergenceRate,
  happens,
  type Mark,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import { breaksDown } from '../run-graph.ts';
import { eddyGrid, eddyProblem, type InnerMesh } from './eddy-problem.ts';
import { type BlockErrors, dropChecks, finalErrors, PAPER, worst } from './problem.ts';

const DEGREES = [5, 7, 9];
/** The velocity errors of an independent model on the same meshes, which the paper shows only in figures. */
const MODEL_ERRORS = { outer: [2.9e-3, 8.7e-5, 2.1e-6], inner: [8.9e-3, 2.9e-4, 5.9e-6] };
const STEPS = [4e-3, 2e-3, 1e-3];

function rateInTime(errors: number[]): number {
  return convergenceRate(
    STEPS.map((step) => 1 / step),
    errors,
  );
}

function degreeRefinement(inner: InnerMesh): Check[] {
  const runs = DEGREES.map((degree) => finalErrors(eddyProblem(eddyGrid(inner), degree, {})));
  const errors = {
    outer: runs.map(({ velocity }) => velocity[0].l2),
    inner: runs.map(({ velocity }) => worst(velocity.slice(1), 'l2')),
  };
  const meshes = ['outer', 'inner'] as const;
  const sizes = meshes.flatMap((mesh) =>
    DEGREES.map((degree, n) => ({
      name: `${mesh}-error-${degree}`,
      measured: errors[mesh][n],
      // The disc has no reference of its own, and should do only slightly worse than the square.
      mark: withinFactor(inner === 'square' ? 3 : 5, MODEL_ERRORS[mesh][n]),
    })),
  );
  return [
    ...sizes,
    ...meshes.flatMap((mesh) => dropChecks(mesh, DEGREES, errors[mesh])),
    ...dropChecks(
      'pressure',
      DEGREES,
      runs.map(({ pressure }) => worst(pressure, 'l2')),
    ),
  ];
}

function couplingControls(): Check[] {
  const innerError = (extrapolation: number, stepSize: number): number =>
    finalErrors(eddyProblem(eddyGrid('square'), 7, { extrapolation, iterations: 1, stepSize }, 1e-8))
      .velocity[1].l2;
  const errors = STEPS.map((step) => innerError(1, step));
  const blowsUp = (step: number, n: number): number =>
    breaksDown(() => innerError(3, step) > 100 * errors[n]);
  return [
    { name: 'iext1-rate', measured: rateInTime(errors), mark: between(0.8, 1.2), published: 1 },
    ...[4.9e-3, 2.5e-3, 1.3e-3].map((model, n) => ({
      name: `iext1-error-${STEPS[n]}`,
      measured: errors[n],
      mark: withinFactor(1.5, model),
    })),
    {
      name: 'iext3-unstable',
      measured: Number(STEPS.every(blowsUp)),
      mark: happens('a blow-up at all three steps'),
    },
  ];
}

function orderInTime(extrapolation: number, mark: Mark): VerificationCase {
  const errorAt = (stepSize: number): number =>
    worst(
      finalErrors(eddyProblem(eddyGrid('square'), 13, { extrapolation, iterations: 3, stepSize }, 1e-11))
        .velocity,
      'l2',
    );
  return {
    name: `time-order-iext${extrapolation}`,
    tier: 'medium',
    source: `${PAPER}, Figure 7`,
    run: async () => [
      { name: 'velocity-rate', measured: rateInTime(STEPS.map(errorAt)), mark, published: extrapolation },
    ],
  };
}

function elementRefinement(inner: InnerMesh, degree: number): VerificationCase {
  const run = async (): Promise<Check[]> => {
    const runs = [1, 2].map((split) =>
      finalErrors(eddyProblem(eddyGrid(inner, split), degree, { stepSize: 1e-4 })),
    );
    const check = (name: keyof BlockErrors, published: number): Check => ({
      name: `${name}-rate`,
      measured: convergenceRate(
        [1, 2],
        runs.map((errors) => worst(errors[name], 'maximum')),
      ),
      mark: atLeast(published - 0.5),
      published,
    });
    return [check('velocity', inner === 'square' ? degree : degree - 1), check('pressure', degree - 1)];
  };
  return {
    name: `halved-${inner}-degree-${degree}`,
    tier: 'medium',
    source: `${PAPER}, Figures 12 and 13`,
    run,
  };
}

export const eddyCases: VerificationCase[] = [
  {
    name: 'degree-square',
    tier: 'quick',
    source: `${PAPER}, Figure 6`,
    run: async () => degreeRefinement('square'),
  },
  {
    name: 'degree-disc',
    tier: 'medium',
    source: `${PAPER}, Figure 6`,
    run: async () => degreeRefinement('disc'),
  },
  {
    name: 'coupling-controls',
    tier: 'quick',
    source: `${PAPER}, Section 2.2.2`,
    run: async () => couplingControls(),
  },
  orderInTime(1, between(0.8, 1.4)),
  orderInTime(2, atLeast(1.8)),
  orderInTime(3, atLeast(2.7)),
  ...(['square', 'disc'] as const).flatMap((inner) =>
    [5, 7].map((degree) => elementRefinement(inner, degree)),
  ),
];
