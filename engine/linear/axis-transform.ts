import { transposed } from '../arrays.ts';
import { type Index, plus, times } from '../kernel/index-arithmetic.ts';
import { add, multiply, type Real } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { ArraySource, Tracer } from '../kernel/tracer.ts';

/** A box of numbers within an array, whose first axis is contiguous. */
export interface Brick {
  source: ArraySource<Float64Array>;
  origin: number;
  strides: readonly number[];
  counts: readonly number[];
}

/** Rows of a packed brick are padded to whole vectors of this length. */
const ROW_MULTIPLE = 8;

export function createBrick({ heap }: Runtime, counts: readonly number[]): Brick {
  const row = ROW_MULTIPLE * Math.ceil(counts[0] / ROW_MULTIPLE);
  return {
    source: heap.reals(row * counts[1] * counts[2]),
    origin: 0,
    strides: [1, row, row * counts[1]],
    counts,
  };
}

export function brickIndex(tracer: Tracer, { origin, strides }: Brick, [i, j, k]: Index[]): Index {
  return plus(
    tracer.index(origin),
    i,
    times(tracer.index(strides[1]), j),
    times(tracer.index(strides[2]), k),
  );
}

/** In pairs, so that the additions do not wait for each other. */
function treeSum(terms: Real[]): Real {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : add(treeSum(terms.slice(0, half)), treeSum(terms.slice(half)));
}

/** Compiles the product of a matrix with every line of a brick along one axis. It may add to what `to` holds. */
export function compileAxisTransform(
  runtime: Runtime,
  matrix: number[][],
  axis: number,
  [from, to]: Brick[],
  adding = false,
): () => void {
  const { heap } = runtime;
  // Along the first axis a vector holds several rows of the matrix, so their zeros cannot be passed over.
  const used = matrix.map((row) => [...row.keys()].filter((column) => axis === 0 || row[column] !== 0));
  const band = Math.max(...used.map(({ length }) => length));
  const padded = used.map((columns) => Array.from({ length: band }, (_, n) => columns.at(n)));
  const entries = padded.map((columns, row) =>
    columns.map((column) => (column === undefined ? 0 : matrix[row][column])),
  );
  const weights = heap.reals([
    ...(axis === 0 ? transposed(entries) : entries).flat(),
    ...Array(ROW_MULTIPLE).fill(0),
  ]);
  const steps = heap.indices(padded.flat().map((column) => (column ?? 0) * from.strides[axis]));
  const isPadded = (brick: Brick): boolean => brick.origin === 0;
  const kernel = runtime.compile((tracer) =>
    tracer.loop(tracer.begin, tracer.end, (k) =>
      tracer.loop(0, tracer.index(to.counts[1]), (j) => {
        const row = axis === 1 ? j : k;
        const start = brickIndex(tracer, from, [0, axis === 1 ? 0 : j, axis === 2 ? 0 : k]);
        const first = brickIndex(tracer, to, [0, j, k]);
        const [source, target] = [tracer.reals(from.source), tracer.reals(to.source)];
        const loop = isPadded(to) && (axis === 0 || isPadded(from)) ? 'paddedLoop' : 'vectorLoop';
        tracer[loop](0, tracer.index(to.counts[0]), (i) => {
          const terms = Array.from({ length: band }, (_, n) => {
            if (axis === 0)
              return multiply(
                source.load(plus(start, n)),
                tracer.reals(weights).load(plus(i, n * matrix.length)),
              );
            const entry = plus(times(row, band), n);
            return multiply(
              tracer.lookUp(weights, entry),
              source.load(plus(start, tracer.indices(steps).lookUp(entry), i)),
            );
          });
          target.store(plus(first, i), add(adding ? target.load(plus(first, i)) : 0, treeSum(terms)));
        });
      }),
    ),
  );
  const work = (to.counts[0] * to.counts[1] * to.counts[2] * band) / 10;
  return () => kernel.runParallel(0, to.counts[2], work);
}

/** Orthonormal eigenvectors of minus the second difference on cells of unit size, whose ends are periodic or closed. */
export function differenceModes(count: number, periodic: boolean): { values: number[]; vectors: number[][] } {
  const modes = Array.from({ length: count }, (_, n) => {
    const rate = periodic ? (2 * Math.PI * Math.ceil(n / 2)) / count : (Math.PI * n) / count;
    const wave = periodic && n % 2 === 1 ? Math.sin : Math.cos;
    const vector = Array.from({ length: count }, (_, cell) => wave(rate * (cell + 0.5)));
    const length = Math.hypot(...vector);
    return { value: 2 - 2 * Math.cos(rate), vector: vector.map((entry) => entry / length) };
  });
  return { values: modes.map(({ value }) => value), vectors: modes.map(({ vector }) => vector) };
}
