import { parseExpression } from '../../engine/expression/parse.ts';
import type { MotionSpec } from '../../engine/geometry/motion.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { gridOf, LAYOUTS } from '../layouts/bodies-in-boxes.ts';
import { cpuSeconds } from '../timing.ts';

const POINTS = { 2: 3e4, 3: 2e5 };
/** Fringe points to reassemble in each try. */
const WORK = 5e4;

/** All but the background drift and turn. In 2D each goes its own way, and in 3D they are the patches of one body. */
function inMotion(spec: OversetGridSpec): OversetGridSpec {
  const origin = Array(spec.dimension).fill(0);
  const motionOf = (n: number): MotionSpec => ({
    node: 'motion',
    displacement: origin.map((_, a) =>
      parseExpression(`0.05*sin(t + ${a + (spec.dimension === 2 ? n : 0)})`),
    ),
    angle: parseExpression('0.02*sin(t)'),
    centre: origin,
    axis: [0, 0, 1],
  });
  const components = spec.components.map((one, n) => (n === 0 ? one : { ...one, motions: [motionOf(n)] }));
  return { ...spec, components };
}

function measure(spec: OversetGridSpec): { seconds: number; fringe: number } {
  const reassembly = new Reassembly(spec);
  const fringe = reassembly.validAt(0).exchanges.reduce((sum, { points }) => sum + points.length, 0);
  const steps = Math.ceil(WORK / fringe);
  let time = 0;
  const march = (): void => {
    for (let step = 0; step < steps; step++) {
      time += 0.05;
      reassembly.validAt(time);
    }
  };
  return { seconds: cpuSeconds(march, 5) / steps, fringe };
}

export const benchmark: Benchmark = {
  title: 'Reassembling overset grids whose bodies move',
  async run(): Promise<Figure[]> {
    return LAYOUTS.flatMap((layout): Figure[] => {
      const { name, mappings } = layout;
      const points = POINTS[gridOf(layout, 1).dimension] * Math.ceil(mappings.length / 10);
      const spec = inMotion(gridOf(layout, points));
      const { seconds, fringe } = measure(spec);
      const full = cpuSeconds(() => assembleOversetGrid(spec, 1), 5);
      const figures: Figure[] = [
        { name: `${name}: fringe points`, value: fringe },
        { name: `${name}: a reassembly`, value: 1000 * seconds, unit: 'CPU ms' },
        { name: `${name}: times as quick as a full assembly`, value: full / seconds },
      ];
      if (spec.dimension === 3) return figures;
      const larger = measure(inMotion(gridOf(layout, 10 * points)));
      return [
        ...figures,
        { name: `${name}: growth of time for tenfold points`, value: larger.seconds / seconds },
      ];
    });
  },
};
