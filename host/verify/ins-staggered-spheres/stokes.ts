import { below, type Check, type Tier, type VerificationCase, withinFactor } from '../case.ts';
import { StaggeredRun } from '../staggered-run.ts';
import { stokesSphere } from './graphs.ts';
import { PAPER } from './paper.ts';
import { oscillating, SPINNING, STREAM_PRESSURE, translating } from './solutions.ts';

/** The pressure has this long to settle from the projected start. */
const SETTLING_TIME = 0.01;

/** Runs to the end, and gives the greatest error of the force along x. */
function worstForceError(run: StaggeredRun, exact: (time: number) => number): number {
  const load = run.flow.loads.on(['wall'], [0, 0, 0]) as () => Float64Array;
  let worst = 0;
  run.finish(() => {
    if (run.time > SETTLING_TIME) worst = Math.max(worst, Math.abs(load()[0] - exact(run.time)));
  });
  return worst;
}

/** By refinement, from Tables 3 and 6. */
const PUBLISHED = {
  1: { torque: 0.00026, spinning: 0.0015, velocity: 0.001862, pressure: 0.00648, forceMark: 0.03 },
  2: { torque: 0.00032, spinning: 0.00041, velocity: 0.000387, pressure: 0.00325, forceMark: 0.01 },
};

function casesOn(refinement: 1 | 2, spinningTier: Tier): VerificationCase[] {
  const published = PUBLISHED[refinement];
  const errorCheck = (name: string, measured: number, reference: number): Check => ({
    name,
    measured,
    mark: withinFactor(2, reference),
    published: reference,
  });
  return [
    {
      name: `1-spinning-X${refinement}`,
      tier: spinningTier,
      source: `${PAPER}, Table 3`,
      run: async () => {
        const run = new StaggeredRun(
          stokesSphere(refinement, SPINNING, 0.3, ['rotation', { rate: 180 / Math.PI, axis: [1, 0, 0] }]),
        ).finish();
        return [
          {
            name: 'torque-error',
            measured: Math.abs(run.measures.torque / -Math.PI - 1),
            mark: below(0.002),
            published: published.torque,
          },
          {
            name: 'velocity-error',
            measured: run.largestVelocityError(SPINNING),
            mark: below(2 * published.spinning),
            published: published.spinning,
          },
        ];
      },
    },
    {
      name: `2-stream-X${refinement}`,
      tier: 'long',
      source: `${PAPER}, Table 6`,
      run: async () => {
        const run = new StaggeredRun(stokesSphere(refinement, translating(1), 1)).finish();
        return [
          errorCheck('velocity-error', run.largestVelocityError(translating(1)), published.velocity),
          errorCheck('pressure-error', run.largestPressureError(STREAM_PRESSURE) / 3, published.pressure),
        ];
      },
    },
    {
      name: `3-oscillating-X${refinement}`,
      tier: 'long',
      source: `${PAPER}, section 4.2`,
      run: async () => {
        const { centre, parameters, velocity, force, forceAmplitude } = oscillating(2 * Math.PI);
        const run = new StaggeredRun(
          stokesSphere(
            refinement,
            velocity,
            1,
            ['formula-motion', { displacement: [centre, 0, 0] }],
            parameters,
          ),
        );
        return [
          {
            name: 'force-error',
            measured: worstForceError(run, force) / forceAmplitude,
            mark: below(published.forceMark),
          },
        ];
      },
    },
  ];
}

const translatingSphere: VerificationCase = {
  name: '2-translating-X1',
  tier: 'long',
  source: `${PAPER}, section 4.1`,
  run: async () => {
    const run = new StaggeredRun(
      stokesSphere(1, translating(0), 1, ['translation', { velocity: [1, 0, 0] }]),
    );
    return [
      {
        name: 'force-error',
        measured: worstForceError(run, () => -3 * Math.PI) / (3 * Math.PI),
        mark: below(0.015),
      },
      { name: 'velocity-error', measured: run.largestVelocityError(translating(0)), mark: below(0.01) },
    ];
  },
};

export const stokesCases: VerificationCase[] = [...casesOn(1, 'medium'), translatingSphere];
export const fineStokesCases: VerificationCase[] = casesOn(2, 'long');
