import { sequence } from '../../arrays.ts';
import type { Matrix } from '../../grid/elements/rules.ts';
import { type Index, plus, times } from '../../kernel/index-arithmetic.ts';
import { PADDED_TURNS } from '../../kernel/program.ts';
import { add, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { ArraySource, Cell, Tracer } from '../../kernel/tracer.ts';

/** Elements are worked on so many at a time, one in each lane of a vector. */
export const LANES = PADDED_TURNS;

/** Values at the points of a batch of elements: lanes fastest, and then the first axis. */
export type Source = (at: Index) => Real;
export type Sink = (at: Index, value: Real) => void;

export interface View {
  load: Source;
  store: Sink;
  add: Sink;
}

/** Room that one item of a launch has to itself. */
interface Scratch {
  data: Float64Array;
  start: Index;
  /** The points that one view may need. */
  points: number;
  views: number;
}

/** The batch of elements that a kernel is visiting. */
export class Batch {
  readonly tracer: Tracer;
  readonly number: Index;
  readonly #batches: Index;
  readonly #scratch: Scratch;
  #taken = 0;
  #between: View[] | undefined;

  constructor(tracer: Tracer, number: Index, batches: Index, scratch: Scratch) {
    this.tracer = tracer;
    this.number = number;
    this.#batches = batches;
    this.#scratch = scratch;
  }

  /** One component of an array with so many points to an element. Components lie end to end. */
  view(array: ArraySource<Float64Array>, points: number, component: Index = 0): View {
    return this.#view(array, times(plus(times(component, this.#batches), this.number), points * LANES));
  }

  views(array: ArraySource<Float64Array>, points: number, count: number): View[] {
    return sequence(count).map((component) => this.view(array, points, component));
  }

  temporaries(count: number): View[] {
    const { data, start, points, views } = this.#scratch;
    if (this.#taken + count > views) throw new Error('A kernel asks for too many temporaries.');
    return sequence(count).map(() => this.#view(data, plus(start, this.#taken++ * points * LANES)));
  }

  each(points: number, visit: (at: Index) => void): void {
    this.tracer.paddedLoop(0, points * LANES, visit);
  }

  entries(components: number, points: number, visit: (at: Entry) => void): void {
    this.tracer.loop(0, components, (component) =>
      this.each(points, (at) =>
        visit({
          value: (array) => this.view(array, points, component).load(at),
          common: (array) => this.view(array, points).load(at),
          uniform: (cell) => this.tracer.real(cell),
          store: (array, value) => this.view(array, points, component).store(at, value),
        }),
      ),
    );
  }

  /** Applies a matrix along one axis of values with these sizes. */
  along(axis: number, matrix: Matrix, sizes: number[], source: Source, sink: Sink): void {
    const stride = sizes.slice(0, axis).reduce((product, size) => product * size, LANES);
    const slabs = sizes.slice(axis + 1).reduce((product, size) => product * size, 1);
    this.tracer.loop(0, slabs, (slab) =>
      this.tracer.paddedLoop(0, stride, (within) => {
        const at = (size: number, n: number): Index => plus(times(slab, size * stride), within, n * stride);
        const line = sequence(sizes[axis]).map((n) => source(at(sizes[axis], n)));
        for (const [n, value] of mirroredProduct(matrix, line).entries()) sink(at(matrix.length, n), value);
      }),
    );
  }

  /** Applies a matrix along each axis. */
  tensor(matrices: Matrix[], source: Source, sink: Sink): void {
    this.#between ??= this.temporaries(2);
    const between = this.#between;
    const sizes = matrices.map((matrix) => matrix[0].length);
    for (const [axis, matrix] of matrices.entries()) {
      const isLast = axis === matrices.length - 1;
      this.along(
        axis,
        matrix,
        sizes,
        axis === 0 ? source : between[axis - 1].load,
        isLast ? sink : between[axis].store,
      );
      sizes[axis] = matrix.length;
    }
  }

  #view(source: ArraySource<Float64Array>, start: Index): View {
    const array = this.tracer.reals(source);
    const load: Source = (at) => array.load(plus(start, at));
    const store: Sink = (at, value) => array.store(plus(start, at), value);
    return { load, store, add: (at, value) => store(at, add(load(at), value)) };
  }
}

/**
 * Between symmetric sets of nodes, a matrix turned end over end is itself or its negative. So the even and odd
 * parts of a line can be multiplied apart, at half the cost.
 */
function mirroredProduct(matrix: Matrix, line: Real[]): Real[] {
  const [rows, last] = [matrix.length, line.length - 1];
  const agreement = matrix[0].reduce((sum, entry, j) => sum + entry * matrix[rows - 1][last - j], 0);
  const pairs = sequence(line.length >> 1);
  const middle = last % 2 === 0 ? [last / 2] : [];
  const evens = [...pairs.map((j) => add(line[j], line[last - j])), ...middle.map((j) => line[j])];
  const odds = pairs.map((j) => subtract(line[j], line[last - j]));
  const result: Real[] = [];
  for (let i = 0; 2 * i < rows; i++) {
    const row = matrix[i];
    const even = dot(
      [...pairs.map((j) => (row[j] + row[last - j]) / 2), ...middle.map((j) => row[j])],
      evens,
    );
    const odd = dot(
      pairs.map((j) => (row[j] - row[last - j]) / 2),
      odds,
    );
    result[i] = add(even, odd);
    result[rows - 1 - i] = agreement > 0 ? subtract(even, odd) : subtract(odd, even);
    if (2 * i === rows - 1) result[i] = agreement > 0 ? even : odd;
  }
  return result;
}

export function scaled(source: Source, factor: Source): Source {
  return (at) => multiply(source(at), factor(at));
}

/** One point of one component, for a kernel that looks at no other. */
export interface Entry {
  value(array: ArraySource<Float64Array>): Real;
  /** From an array of one component. */
  common(array: ArraySource<Float64Array>): Real;
  uniform(cell: Readonly<Cell>): Real;
  store(array: ArraySource<Float64Array>, value: Real): void;
}
