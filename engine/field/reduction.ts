import type { Reduction } from '../kernel/program.ts';
import type { Real } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { Tracer, Variable } from '../kernel/tracer.ts';
import type { Point, PointSetting } from './point.ts';
import type { Part, Region } from './region.ts';
import { Resizable } from './resizable.ts';
import { spanCount, traceSweep } from './sweep.ts';

/** Each run of points has a partial result of its own, so that the total does not depend on the thread count. */
export function compileReduction(
  runtime: Runtime,
  region: Region,
  setting: (tracer: Tracer, part: Part) => PointSetting,
  reductions: Reduction[],
  terms: (at: Point) => Real[],
): () => Float64Array {
  const neutral = reductions.map((reduction) => (reduction === 'add' ? 0 : -Infinity));
  const count = reductions.length;
  const partials = region.map(() => reductions.map(() => Resizable.reals(runtime.heap)));
  const kernels = region.map((part, n) =>
    runtime.compile((tracer) => {
      let variables: Variable[] = [];
      traceSweep(
        setting(tracer, part),
        (at) => {
          for (const [r, term] of terms(at).entries())
            variables[r][reductions[r] === 'add' ? 'add' : 'raise'](term);
        },
        (span, sweepSpan) => {
          variables = neutral.map((value) => tracer.variable(value));
          sweepSpan();
          for (const [r, variable] of variables.entries())
            tracer.reals(partials[n][r]).store(span, variable.get());
        },
      );
    }),
  );
  const results = new Float64Array(count);
  return () => {
    results.set(neutral);
    for (let n = 0; n < region.length; n++) {
      const spans = spanCount(region[n]);
      for (let r = 0; r < count; r++) partials[n][r].reserve(spans);
      kernels[n].runParallel(0, spans, region[n].points);
      for (let r = 0; r < count; r++)
        results[r] = combine(reductions[r], results[r], partials[n][r].data, spans);
    }
    return results;
  };
}

function combine(reduction: Reduction, start: number, partials: Float64Array, count: number): number {
  let result = start;
  for (let n = 0; n < count; n++) {
    result = reduction === 'add' ? result + partials[n] : Math.max(result, partials[n]);
  }
  return result;
}
