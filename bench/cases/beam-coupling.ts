import { Runtime } from '../../engine/kernel/runtime.ts';
import type { Beam } from '../../engine/physics/beam/beam.ts';
import { applyStencil } from '../../engine/physics/beam/mesh.ts';
import { subIterationsOf } from '../../host/verify/amp-beam/graph.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import type { Parameters } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { advance } from '../runs.ts';
import { cpuSeconds } from '../timing.ts';

/** The timed steps run from t = 0.3 to 0.6, while the tip gathers speed. */
const [WARM_STEPS, TIMED_STEPS] = [30, 30];
const UNTIMED_STEPS = 300;
const STEPPER = { step: 'fixed', stepSize: 0.01 };
/** The paper's best relaxation. Its tolerance of 1e-6 is taken to be on the relaxed change. */
const ITERATED = { coupling: 'traditional', subIterations: 1000, relaxation: 0.1, tolerance: 1e-5 };

function timeCantilever(
  coupler: Parameters,
  runtime: Runtime,
): { seconds: number; subIterations: number; tip: number } {
  const { stepper, models } = simulate(
    exampleWith('cantilever', {}, { coupler, stepper: STEPPER }),
    {},
    runtime,
  );
  const beam = models[1] as Beam;
  advance(stepper, WARM_STEPS);
  const before = subIterationsOf(beam);
  return {
    seconds: cpuSeconds(() => advance(stepper, TIMED_STEPS)) / TIMED_STEPS,
    subIterations: (subIterationsOf(beam) - before) / TIMED_STEPS,
    tip: applyStencil(beam.equation.mesh.at(1, 0), beam.present.deflection),
  };
}

export const benchmark: Benchmark = {
  title: 'A light cantilever under the added-mass coupling and under sub-iterations',
  run: async () => {
    // An untimed run lets the compilers finish, which would otherwise outweigh a few quick steps.
    const runtime = new Runtime();
    advance(
      simulate(exampleWith('cantilever', {}, { stepper: STEPPER }), {}, runtime).stepper,
      UNTIMED_STEPS,
    );
    const [iterated, amp] = [ITERATED, {}].map((coupler) => timeCantilever(coupler, runtime));
    return [
      { name: 'a step of the added-mass coupling', value: 1000 * amp.seconds, unit: 'ms' },
      { name: 'sub-iterations in a traditional step', value: iterated.subIterations },
      { name: 'its time over that', value: iterated.seconds / amp.seconds, goal: { atLeast: 5 } },
      {
        name: 'difference in the deflection',
        value: 100 * Math.abs(amp.tip / iterated.tip - 1),
        unit: '%',
        goal: { atMost: 1 },
      },
    ];
  },
};
