import { sequence } from '../arrays.ts';
import { plus, times } from '../kernel/index-arithmetic.ts';
import { PADDED_TURNS } from '../kernel/program.ts';
import { add, dot } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';

/** Every size of a product is a multiple of this. */
export const PRODUCT_BLOCK = PADDED_TURNS;
const ROWS_AT_ONCE = 4;

/** Matrices by rows, of which the n-th starts n strides into the array. */
export interface Matrices {
  data: Float64Array;
  stride: number;
}

interface ProductSizes {
  count: number;
  rows: number;
  inner: number;
  columns: number;
}

/** Compiles result = left * right, for each of `count` sets of matrices. */
export function compileProducts(
  runtime: Runtime,
  result: Float64Array,
  left: Matrices,
  right: Matrices,
  { count, rows, inner, columns }: ProductSizes,
): () => void {
  const starts = sequence(count).flatMap((n) =>
    sequence(rows / ROWS_AT_ONCE).flatMap((strip) => [
      (n * rows + strip * ROWS_AT_ONCE) * columns,
      n * left.stride + strip * ROWS_AT_ONCE * inner,
      n * right.stride,
    ]),
  );
  const table = runtime.heap.indices(starts);
  const kernel = runtime.compile((k) => {
    const [c, a, b] = [result, left.data, right.data].map((data) => k.reals({ data }));
    const [depth, width] = [k.index(inner), k.index(columns)];
    k.loop(k.begin, k.end, (item) => {
      const [cStart, aStart, bStart] = sequence(3).map((n) => k.indices(table).load(plus(times(item, 3), n)));
      k.paddedLoop(0, times(width, ROWS_AT_ONCE), (x) => c.store(plus(cStart, x), 0));
      k.loop(
        0,
        depth,
        (j) => {
          const factors = sequence(ROWS_AT_ONCE).map((i) =>
            sequence(PRODUCT_BLOCK).map((m) => a.load(plus(aStart, times(depth, i), j, m))),
          );
          k.paddedLoop(0, width, (x) => {
            const column = sequence(PRODUCT_BLOCK).map((m) =>
              b.load(plus(bStart, times(j, width), times(width, m), x)),
            );
            const places = factors.map((_, i) => plus(cStart, times(width, i), x));
            const sums = factors.map((row, i) => add(c.load(places[i]), dot(row, column)));
            for (const [i, sum] of sums.entries()) c.store(places[i], sum);
          });
        },
        PRODUCT_BLOCK,
      );
    });
  });
  return () => kernel.runParallel(0, table.length / 3, (count * rows * inner * columns) / 40);
}
