import type { RunSummary } from '../../engine/plan/events.ts';
import { gasGraph } from '../../host/verify/gas-graph.ts';
import { hotSpot } from '../../host/verify/reactive-euler-amr/hot-spot.ts';
import { completedRun } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';

const RATIO = 4;
const END_TIME = 1.85;
const PAPER_CELLS = 400;
/** The uniform grid of the paper's finest spacing would take an hour. A larger base only gains more. */
const RACING_CELLS = 150;

/** The hot spot with its annulus, and no outputs. */
export function burn(cells: number, levels: number): Promise<RunSummary> {
  const refinement = { levels, ratio: RATIO };
  const problem = hotSpot({ endTime: END_TIME, cells, withAnnulus: true, refinement });
  return completedRun(gasGraph({ ...problem, outputs: {} }), { threads: 1 });
}

function completed(cells: number, levels: number): RunSummary {
  return inChild(import.meta.url, 'burn', cells, levels);
}

/** Of the time spent in steps, so that compiling and setting up do not flatter it. */
function percentIn({ stages = [] }: RunSummary, wanted: string[]): number {
  const seconds = (names: string[]): number =>
    stages.reduce((sum, stage) => sum + (names.includes(stage.name) ? stage.seconds : 0), 0);
  return (100 * seconds(wanted)) / seconds(['stepping', 'boundaries', 'interpolation', 'regrid']);
}

export const benchmark: Benchmark = {
  title: `The hot spot across an annulus to t = ${END_TIME}, with one level of ratio ${RATIO}, on one thread`,
  onRequest: true,
  async run() {
    const paper = completed(PAPER_CELLS, 1);
    const [refined, uniform] = [completed(RACING_CELLS, 1), completed(RATIO * RACING_CELLS, 0)];
    const [{ meanPoints = 0, meanPatches = 0 } = {}] = paper.refinement ?? [];
    return [
      { name: `${PAPER_CELLS}²: CPU time`, value: paper.cpuSeconds, unit: 's' },
      { name: `${PAPER_CELLS}²: mean points on the level`, value: meanPoints },
      { name: `${PAPER_CELLS}²: mean patches`, value: meanPatches },
      { name: `${PAPER_CELLS}²: regrids`, value: percentIn(paper, ['regrid']), unit: '%' },
      {
        name: `${PAPER_CELLS}²: regrids, and interpolation between grids and levels`,
        value: percentIn(paper, ['regrid', 'interpolation']),
        unit: '%',
        goal: { atMost: 20 },
      },
      { name: `${RACING_CELLS}², refined: CPU time`, value: refined.cpuSeconds, unit: 's' },
      { name: `${RATIO * RACING_CELLS}², uniform: CPU time`, value: uniform.cpuSeconds, unit: 's' },
      { name: 'uniform over refined', value: uniform.cpuSeconds / refined.cpuSeconds, goal: { atLeast: 4 } },
    ];
  },
};
