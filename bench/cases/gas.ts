import { BACKENDS, type Backend } from '../../engine/kernel/backends.ts';
import { type GasProblem, gasGraph } from '../../host/verify/gas-graph.ts';
import { box, unitDisk, unitSquare } from '../../host/verify/grids.ts';
import { AIR, HELIUM } from '../../host/verify/multi-material-euler/materials.ts';
import { ONE_STEP } from '../../host/verify/reactive-euler-amr/mixtures.ts';
import { completedRun } from '../../host/verify/run-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { cpuClock } from '../timing.ts';

const INSIDE = '(x - 0.4)^2 + (y - 0.3)^2 < 0.04';

/** A blast in a closed vessel, so that shocks, contacts and expansions all occur. */
const BLAST: GasProblem = {
  grid: unitSquare(400),
  conditions: [['gas-wall'], ['gas-region', { where: INSIDE, density: 8, pressure: 10 }]],
  stepper: { endTime: 0.1 },
};

const PROBLEMS: Record<string, GasProblem> = {
  'Cartesian, 400²': BLAST,
  'Cartesian, two gases': {
    ...BLAST,
    material: AIR,
    second: HELIUM,
    conditions: [['gas-wall'], ['gas-region', { where: INSIDE, density: 2, pressure: 10, fraction: 1 }]],
    stepper: { endTime: 0.04 },
  },
  'Cartesian, reacting': { ...BLAST, kinetics: ONE_STEP, stepper: { endTime: 0.05 } },
  'overset disk': { ...BLAST, grid: unitDisk(0.005) },
  'Cartesian, 64³': { ...BLAST, grid: box(64) },
};

/** In millions for each CPU second, over the second half of the run, by which the kernels are compiled. */
async function updateRate(problem: GasProblem, backend: Backend): Promise<number> {
  const marks: { step: number; seconds: number }[] = [];
  const { points } = await completedRun(gasGraph(problem), {
    threads: 1,
    backend,
    onEvent: (event) => {
      if (event.type === 'progress') marks.push({ step: event.progress.step, seconds: cpuClock() });
    },
  });
  const [middle, last] = [marks[Math.floor((marks.length - 1) / 2)], marks[marks.length - 1]];
  return (points * (last.step - middle.step)) / (last.seconds - middle.seconds) / 1e6;
}

export const benchmark: Benchmark = {
  title: 'Cell updates of the Godunov scheme, on one thread',
  async run() {
    const figures: Figure[] = [];
    for (const [name, problem] of Object.entries(PROBLEMS)) {
      for (const backend of BACKENDS) {
        const value = await updateRate(problem, backend);
        figures.push({
          name: `${name}, ${backend}`,
          value,
          unit: 'million/s',
          ...(problem === BLAST && { goal: { atLeast: 8 } }),
        });
      }
    }
    return figures;
  },
};
