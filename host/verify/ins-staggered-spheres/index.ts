import { DivergenceError } from '../../../engine/physics/divergence.ts';
import { below, between, type Check, happens, type VerificationCase, withinPercent } from '../case.ts';
import { measureGraph } from '../run-graph.ts';
import { StaggeredRun } from '../staggered-run.ts';
import { ARRAY, cubicArray, kickedSphere, PAPER } from './graphs.ts';
import { fineStokesCases, stokesCases } from './stokes.ts';

const KICK_SOURCE = `${PAPER}, section 4.4, against the Basset-Boussinesq-Oseen equation`;

function kicked(endTime: number, velocity: number, force: number): VerificationCase {
  return {
    name: `4-kicked-to-${endTime}`,
    tier: 'medium',
    source: KICK_SOURCE,
    run: async () => {
      const measures = await measureGraph(kickedSphere(1000, endTime));
      return [
        {
          name: 'speed-lost',
          measured: 1 - measures.velocity,
          mark: withinPercent(3, Number((1 - velocity).toPrecision(4))),
        },
        { name: 'force', measured: measures.total, mark: withinPercent(3, force) },
      ];
    },
  };
}

/** Whether the kicked sphere runs away within a hundred steps. */
function diverges(densityRatio: number): boolean {
  try {
    return Math.abs(new StaggeredRun(kickedSphere(densityRatio, 0.04)).finish().measures.velocity) > 1;
  } catch (error) {
    if (error instanceof DivergenceError) return true;
    throw error;
  }
}

const lightSphere: VerificationCase = {
  name: '4-light-sphere',
  tier: 'quick',
  source: `${PAPER}, section 3.6`,
  run: async () => [
    { name: 'density-ratio-0.4', measured: Number(diverges(0.4)), mark: happens('an unstable run') },
    { name: 'density-ratio-1', measured: Number(!diverges(1)), mark: happens('a stable run') },
  ],
};

/** Of the final measures, against a row of Table 4. */
export function arrayChecks(
  name: string,
  measures: Record<string, number>,
  published: Record<string, number>,
): Check[] {
  const { pressure, viscous, total } = measures;
  return [
    ...Object.entries(published).map(([part, value]) => ({
      name: `${name}-${part}`,
      measured: measures[part] / (3 * Math.PI * ARRAY.speed),
      mark: withinPercent(1.5, value),
    })),
    {
      name: `${name}-surface-share`,
      measured: (pressure + viscous) / total,
      mark: between(0.79, 0.805),
      published: 0.794,
    },
  ];
}

export const FIXED_ARRAY = { pressure: 2.703, viscous: 4.645, total: 9.255 };

const array: VerificationCase = {
  name: '5-cubic-array',
  tier: 'long',
  source: `${PAPER}, Table 4`,
  run: async () => {
    const fixed = await measureGraph(cubicArray(0));
    const moving = await measureGraph(cubicArray(-ARRAY.speed / (1 - ARRAY.solidShare)));
    return [
      ...arrayChecks('fixed', fixed, FIXED_ARRAY),
      ...arrayChecks('moving', moving, { pressure: 2.702, viscous: 4.641, total: 9.252 }),
      {
        name: 'moving-against-fixed',
        measured: Math.abs(moving.total / fixed.total - 1),
        mark: below(0.003),
        published: 0.0003,
      },
    ];
  },
};

export const sphereCases: VerificationCase[] = [
  ...stokesCases,
  kicked(0.1, 0.994511, -17.695),
  kicked(0.4, 0.98601, -13.386),
  lightSphere,
  array,
  ...fineStokesCases,
];
