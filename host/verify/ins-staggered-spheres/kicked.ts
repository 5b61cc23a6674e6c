import { happens, type VerificationCase, withinPercent } from '../case.ts';
import { breaksDown, measureGraph } from '../run-graph.ts';
import { StaggeredRun } from '../staggered-run.ts';
import { kickedSphere } from './graphs.ts';
import { PAPER } from './paper.ts';

const KICK_SOURCE = `${PAPER}, section 4.4, against the Basset-Boussinesq-Oseen equation`;

function kicked(endTime: number, speedLost: number, force: number): VerificationCase {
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
          mark: withinPercent(3, speedLost),
        },
        { name: 'force', measured: measures.total, mark: withinPercent(3, force) },
      ];
    },
  };
}

/** 1 if the kicked sphere runs away within a hundred steps. */
function diverges(densityRatio: number): number {
  const finalSpeed = (): number =>
    Math.abs(new StaggeredRun(kickedSphere(densityRatio, 0.04)).finish().measures.velocity);
  return breaksDown(() => !(finalSpeed() <= 1));
}

const lightSphere: VerificationCase = {
  name: '4-light-sphere',
  tier: 'quick',
  source: `${PAPER}, section 3.6`,
  run: async () => [
    { name: 'density-ratio-0.4', measured: diverges(0.4), mark: happens('an unstable run') },
    { name: 'density-ratio-1', measured: 1 - diverges(1), mark: happens('a stable run') },
  ],
};

export const kickedCases: VerificationCase[] = [
  kicked(0.1, 0.005489, -17.695),
  kicked(0.4, 0.01399, -13.386),
  lightSphere,
];
