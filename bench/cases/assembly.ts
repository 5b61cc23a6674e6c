import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { estimateGrids } from '../../engine/plan/estimate.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { gridOf, LAYOUTS } from '../layouts/bodies-in-boxes.ts';
import { cpuSeconds } from '../timing.ts';

const MILLION = 1e6;
const GROWTH = { atMost: 1.5 };

function liveBytes(): number {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  // Array buffers are freed by the collection after the one that finds them dead.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** For each point: CPU seconds, and the bytes that the finished grid holds on to. */
function measure(spec: OversetGridSpec): { seconds: number; bytes: number } {
  const { points } = estimateGrids(spec.components);
  const seconds = cpuSeconds(() => assembleOversetGrid(spec), 3);
  // Compiled code may hold on to the last grid, so that one is kept on both sides of the measurement.
  const grids = [assembleOversetGrid(spec)];
  const before = liveBytes();
  const copies = Math.ceil((2 * MILLION) / points);
  while (grids.length <= copies) grids.push(assembleOversetGrid(spec));
  const bytes = (liveBytes() - before) / copies;
  const error = grids[1].diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  return { seconds: seconds / points, bytes: bytes / points };
}

export const benchmark: Benchmark = {
  title: 'Assembling overset grids of a hundred thousand and of a million points',
  async run(): Promise<Figure[]> {
    return LAYOUTS.flatMap((layout): Figure[] => {
      const { name, secondsForMillion } = layout;
      const [large, small] = [MILLION, MILLION / 10].map((points) => measure(gridOf(layout, points)));
      return [
        {
          name: `${name}: a million points`,
          value: MILLION * large.seconds,
          unit: 'CPU s',
          goal: { atMost: secondsForMillion },
        },
        { name: `${name}: memory kept`, value: large.bytes, unit: 'B/point' },
        { name: `${name}: growth of time per point`, value: large.seconds / small.seconds, goal: GROWTH },
        { name: `${name}: growth of memory per point`, value: large.bytes / small.bytes, goal: GROWTH },
      ];
    });
  },
};
