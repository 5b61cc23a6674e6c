import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Benchmark, Figure } from '../benchmark.ts';
import { cylinderAt, MOST_ERROR_PERCENT, PEERS } from './cylinder.ts';

const PEER = fileURLToPath(new URL('../../../shared/peers/openfoam-cylinder/run', import.meta.url));

function raceAgainst({ name, flags, speedUp }: (typeof PEERS)[number], ourSeconds: number): Figure[] {
  const peer = JSON.parse(
    execFileSync(PEER, flags, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }),
  );
  const worst = Math.max(...Object.values<number>(peer.error_percent).map(Math.abs));
  return [
    { name: `OpenFOAM, ${name}: CPU time`, value: peer.cpu_seconds, unit: 's' },
    { name: `OpenFOAM, ${name}: worst error of the three measures`, value: worst, unit: '%' },
    {
      name: `OpenFOAM, ${name}: CPU time over ours`,
      value: peer.cpu_seconds / ourSeconds,
      goal: { atLeast: speedUp },
    },
  ];
}

export const benchmark: Benchmark = {
  title: 'cylinder-channel against OpenFOAM’s overset and body-fitted solvers, from rest to t = 8',
  onRequest: true,
  async run() {
    if (!existsSync(PEER))
      throw new Error(`The race needs the peer at ${PEER}, and Debian's openfoam package.`);
    cylinderAt(1);
    const ours = cylinderAt(1);
    return [
      { name: 'Patchwork: CPU time', value: ours.seconds, unit: 's' },
      {
        name: 'Patchwork: worst error of the three measures',
        value: ours.worstPercent,
        unit: '%',
        goal: { atMost: MOST_ERROR_PERCENT },
      },
      ...PEERS.flatMap((peer) => raceAgainst(peer, ours.seconds)),
    ];
  },
};
