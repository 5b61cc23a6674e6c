import { exampleWith } from '../../host/verify/example-graph.ts';
import { completedRun } from '../../host/verify/run-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild, peakBytes } from '../in-child.ts';
import { withScratchFolder } from '../scratch-folder.ts';
import { cpuClock } from '../timing.ts';

/** Schäfer and Turek's case 2D-2, as converged by FeatFlow. */
const REFERENCE = { dragMax: 3.22739, liftMax: 0.98657, strouhal: 0.30184 };
export const MOST_ERROR_PERCENT = 1.4;

/** OpenFOAM's most accurate settings, with their CPU times on the build machine. The openfoam benchmark reruns them. */
export const PEERS = [
  {
    name: 'overset',
    flags: ['--solver', 'overset', '--resolution', '16', '--hole', 'precut'],
    seconds: 637,
    speedUp: 30,
  },
  { name: 'body-fitted', flags: ['--solver', 'pimple', '--resolution', '20'], seconds: 377, speedUp: 20 },
];

type Result = Record<'points' | 'seconds' | 'bytes' | 'worstPercent', number>;

/** The time is that of the whole process from its start, and of waiting for the C compiler. */
export async function runCylinder(resolution: number, ...settings: string[]): Promise<Result> {
  for (const [name, value] of settings.map((setting) => setting.split(/=(.*)/))) process.env[name] = value;
  const graph = exampleWith('cylinder-channel');
  const {
    measures,
    points,
    stages = [],
  } = await completedRun(graph, { threads: 1, overrides: { resolution } });

  const compiling = stages.find(({ name }) => name === 'compiling')?.seconds ?? 0;
  const errors = Object.entries(REFERENCE).map(([name, value]) => 100 * Math.abs(measures[name] / value - 1));
  return {
    points,
    seconds: cpuClock() + compiling,
    bytes: peakBytes(),
    worstPercent: Math.max(...errors),
  };
}

export function cylinderAt(resolution: number, ...settings: string[]): Result {
  return inChild(import.meta.url, 'runCylinder', resolution, ...settings);
}

function errorAndTime(resolution: number, { points, worstPercent, seconds }: Result): Figure[] {
  const name = `resolution ${resolution}, ${points} points`;
  const goal = resolution === 1 ? { atMost: MOST_ERROR_PERCENT } : undefined;
  return [
    { name: `${name}: worst error`, value: worstPercent, unit: '%', goal },
    { name: `${name}: CPU time`, value: seconds, unit: 's' },
  ];
}

export const benchmark: Benchmark = {
  title: 'Error against CPU time for cylinder-channel, from rest to t = 8',
  run: () =>
    withScratchFolder((home) => {
      const [cold, usual, coarse, coarsest] = [1, 1, 0.7, 0.5].map((resolution) =>
        cylinderAt(resolution, `PATCHWORK_HOME=${home}`),
      );
      const wasm = cylinderAt(1, 'PATCHWORK_BACKEND=wasm');
      return [
        ...errorAndTime(0.5, coarsest),
        ...errorAndTime(0.7, coarse),
        ...errorAndTime(1, usual),
        { name: 'resolution 1: CPU time with an empty kernel cache', value: cold.seconds, unit: 's' },
        { name: 'resolution 1: CPU time on WebAssembly', value: wasm.seconds, unit: 's' },
        { name: 'resolution 1: peak memory', value: usual.bytes / 1e6, unit: 'MB', goal: { atMost: 500 } },
        ...PEERS.map(({ name, seconds, speedUp }) => ({
          name: `OpenFOAM’s recorded ${name} time of ${seconds} s over ours`,
          value: seconds / usual.seconds,
          goal: { atLeast: speedUp },
        })),
      ];
    }),
};
