import { plus } from '../kernel/index-arithmetic.ts';
import type { Real } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { Tracer } from '../kernel/tracer.ts';
import type { Point, PointSetting } from './point.ts';
import { type Part, SPAN_FIELDS } from './region.ts';
import { spanCount, traceSweep } from './sweep.ts';

/** Formulas at the points of a part, for code that is no kernel. */
export interface Tabulation {
  /** `take` gets each point's local index and its values, in an array that is reused. */
  run(take: (local: number, values: Float64Array) => void): void;
  dispose(): void;
}

export function compileTabulation(
  runtime: Runtime,
  part: Part,
  settingOf: (tracer: Tracer) => PointSetting,
  formulas: (at: Point) => Real[],
): Tabulation {
  const { heap } = runtime;
  const longest = part.patch.layout.cells[0] + 1;
  const table = { data: heap.reals(0) };
  let count = 0;
  const kernel = runtime.compile((tracer) =>
    traceSweep(settingOf(tracer), (at) => {
      const values = formulas(at);
      count = values.length;
      for (const [n, value] of values.entries())
        tracer.reals(table).store(plus(at.place, n * longest), value);
    }),
  );
  heap.release(table.data);
  table.data = heap.reals(count * longest);
  const values = new Float64Array(count);
  return {
    run(take) {
      for (let span = 0; span < spanCount(part); span++) {
        kernel.run(span, span + 1);
        for (let place = 0; place < part.spans[span * SPAN_FIELDS + 1]; place++) {
          for (let n = 0; n < count; n++) values[n] = table.data[n * longest + place];
          take(part.spans[span * SPAN_FIELDS] + place, values);
        }
      }
    },
    dispose() {
      heap.release(table.data);
      kernel.dispose();
    },
  };
}
