import { sequence } from '../../arrays.ts';
import { localIndex } from '../../grid/layout.ts';
import type { Patch } from '../../grid/overset-grid.ts';
import { type Index, plus, times } from '../../kernel/index-arithmetic.ts';
import { dot, multiply, type Real } from '../../kernel/real.ts';
import type { Kernel, Runtime } from '../../kernel/runtime.ts';
import type { Tracer } from '../../kernel/tracer.ts';
import type { Field } from '../field.ts';
import type { Part } from '../region.ts';
import { readSpan, spanCount } from '../sweep.ts';

/** For each target index along an axis, the weights of the source indices from `first` on. */
export type AxisWeights = { first: number; weights: number[] }[];

/** Each band of runs has its own scratch row, so that bands can go to different threads. */
const BANDS = 8;

/**
 * Compiles a tensor-product map from a patch to its namesake on another level. `store` gets the global index
 * of each point of `part`, and the value there.
 */
export function compileResampling(
  runtime: Runtime,
  setting: { source: Field; from: Patch; part: Part; axes: AxisWeights[] },
  store: (tracer: Tracer, index: Index, value: Real) => void,
): () => void {
  const { heap } = runtime;
  const { source, from, part, axes } = setting;
  const { layout } = from;
  const widths = axes.map((table) => Math.max(...table.map(({ weights }) => weights.length)));
  const lastStart = (m: number): number => layout.cells[m] + layout.ghosts + 1 - widths[m];
  const firsts = axes.map((table, m) =>
    heap.indices(table.map(({ first }) => Math.min(first, lastStart(m)))),
  );
  const weights = axes.map((table, m) =>
    heap.reals(
      table.flatMap((entry, n) =>
        sequence(widths[m]).map((w) => entry.weights[w + firsts[m][n] - entry.first] ?? 0),
      ),
    ),
  );
  const bands = heap.indices(BANDS + 1);
  const rowLength = layout.strides[1] + 8;
  const scratch = heap.reals(BANDS * rowLength);

  const kernel: Kernel = runtime.compile((k) => {
    const weightsAt = (m: number, index: Index): Real[] =>
      sequence(widths[m]).map((w) => k.reals(weights[m]).load(plus(times(index, widths[m]), w)));
    const firstAt = (m: number, index: Index): Index => k.indices(firsts[m]).load(index);
    k.loop(k.begin, k.end, (band) => {
      const row = plus(times(band, k.index(rowLength)), layout.ghosts);
      k.loop(k.indices(bands).load(band), k.indices(bands).load(plus(band, 1)), (span) => {
        const [start, length, ...vertex] = readSpan({ tracer: k, part }, span);
        let rows = [{ start: k.index(from.offset + localIndex(layout, 0, 0, 0)), weight: 1 as Real }];
        for (const m of sequence(axes.length).slice(1)) {
          const stride = k.index(layout.strides[m]);
          const shift = times(firstAt(m, vertex[m]), stride);
          rows = weightsAt(m, vertex[m]).flatMap((weight, w) =>
            rows.map((other) => ({
              start: plus(other.start, shift, times(stride, w)),
              weight: multiply(weight, other.weight),
            })),
          );
        }
        k.vectorLoop(firstAt(0, vertex[0]), plus(firstAt(0, plus(vertex[0], length, -1)), widths[0]), (i) => {
          const values = rows.map((other) => k.reals(source).load(plus(other.start, i)));
          k.reals(scratch).store(
            plus(row, i),
            dot(
              rows.map(({ weight }) => weight),
              values,
            ),
          );
        });
        k.loop(0, length, (n) => {
          const i = plus(vertex[0], n);
          const values = sequence(widths[0]).map((w) => k.reals(scratch).load(plus(row, firstAt(0, i), w)));
          store(k, plus(k.index(part.patch.offset), start, n), dot(weightsAt(0, i), values));
        });
      });
    });
  });
  const work = Math.max(part.points, layout.size / 4);
  return () => {
    for (let band = 1; band <= BANDS; band++) bands[band] = Math.floor((band * spanCount(part)) / BANDS);
    kernel.runParallel(0, BANDS, work);
  };
}
