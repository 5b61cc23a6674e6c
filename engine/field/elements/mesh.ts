import { sequence } from '../../arrays.ts';
import type { ElementGrid } from '../../grid/elements/element-grid.ts';
import { nodesOf } from '../../grid/elements/lattice.ts';
import { forEachPoint } from '../../grid/layout.ts';
import { realPoint } from '../../grid/patch.ts';
import { type Index, plus, times } from '../../kernel/index-arithmetic.ts';
import { add } from '../../kernel/real.ts';
import type { Runtime } from '../../kernel/runtime.ts';
import type { Tracer } from '../../kernel/tracer.ts';
import type { Field } from '../field.ts';
import { Batch, type Entry, LANES } from './batch.ts';

const ITEMS_PER_THREAD = 4;
const TEMPORARIES = 6;

export type Launch = () => void;
/** Acts on each component of an array. */
export type Transfer = (target: Float64Array, source: Float64Array) => void;

/**
 * The elements in use of all blocks, as one list. An element array holds the values of each element apart, in
 * batches, so that a node which elements share has several copies. A lattice field holds each node once.
 */
export class ElementMesh {
  readonly runtime: Runtime;
  readonly grid: ElementGrid;
  readonly axes: number[];
  readonly elements: { block: number; element: number }[];
  /** For each block, the number in that list of each of its elements, or -1. */
  readonly numbers: Int32Array[];
  readonly batches: number;
  /** The nodes of an element along each axis, and in all. */
  readonly sizes: number[];
  readonly points: number;
  /** The entries of one component of an element array. */
  readonly length: number;
  /** The lattice index of each entry. It is -1 in the spare lanes of the last batch. */
  readonly nodeOf: Int32Array;
  /** From a lattice field to all copies. */
  readonly spread: Transfer;
  /** From an element array whose copies agree to a lattice field. */
  readonly collect: Transfer;
  readonly #scratch: Float64Array;
  /** The first batch of each item of a launch, and the end of the last. */
  readonly #items: Int32Array;
  readonly #summed: Field;
  readonly #components = { value: 1 };
  readonly #sums: Launch[];

  constructor(runtime: Runtime, grid: ElementGrid) {
    this.runtime = runtime;
    this.grid = grid;
    this.axes = sequence(grid.dimension);
    this.elements = grid.blocks.flatMap((own, block) =>
      own.liveElements().map((element) => ({ block, element })),
    );
    this.numbers = grid.blocks.map(({ live }) => new Int32Array(live.length).fill(-1));
    this.batches = Math.ceil(this.elements.length / LANES);
    this.sizes = this.axes.map(() => grid.degree + 1);
    this.points = (grid.degree + 1) ** grid.dimension;
    this.length = this.batches * this.points * LANES;
    this.nodeOf = new Int32Array(this.length).fill(-1);
    for (const [number, { block, element }] of this.elements.entries()) {
      const patch = grid.patches[block];
      let node = 0;
      this.numbers[block][element] = number;
      forEachPoint(patch.layout, nodesOf(grid.blocks[block], grid.degree, element), (point) => {
        this.nodeOf[this.entry(number, node++)] = patch.offset + realPoint(patch, point);
      });
    }
    const items = Math.min(this.batches, runtime.threads === 1 ? 1 : ITEMS_PER_THREAD * runtime.threads);
    this.#items = runtime.heap.indices(
      sequence(items + 1).map((n) => Math.floor((n * this.batches) / items)),
    );
    this.#scratch = this.#createScratch(this.points);
    this.#summed = { data: this.#scratch };
    const entries = this.entriesWhere(() => true);
    const groups = [...Map.groupBy(entries, (entry) => this.nodeOf[entry])];
    this.spread = this.compileSpread(entries);
    this.collect = this.compileCopy(
      groups.map(([node]) => node),
      grid.size,
      groups.map(([, [first]]) => first),
      this.length,
    );
    const shared = groups.map(([, copies]) => copies).filter((copies) => copies.length > 1);
    this.#sums = [...Map.groupBy(shared, ({ length }) => length).values()].map((alike) =>
      this.#compileSum(alike),
    );
  }

  /** Where a point of an element lies in an array with so many points to an element. */
  entry(element: number, point: number, points = this.points): number {
    return (Math.floor(element / LANES) * points + point) * LANES + (element % LANES);
  }

  /** The element to which an entry belongs. */
  elementOf(entry: number): number {
    return Math.floor(entry / (this.points * LANES)) * LANES + (entry % LANES);
  }

  /** The copies of some nodes. */
  entriesWhere(accepts: (node: number) => boolean): number[] {
    const entries: number[] = [];
    for (let entry = 0; entry < this.length; entry++)
      if (this.nodeOf[entry] >= 0 && accepts(this.nodeOf[entry])) entries.push(entry);
    return entries;
  }

  array(components = 1, points = this.points): Float64Array {
    return this.runtime.heap.reals(components * this.batches * points * LANES);
  }

  /** Compiles a visit to each batch. `passes` is roughly how often it goes over the points, and `points` the most that a temporary holds. */
  compile(passes: number, visit: (batch: Batch) => void, points = this.points): Launch {
    const data = points === this.points ? this.#scratch : this.#createScratch(points);
    const kernel = this.runtime.compile((k) =>
      k.loop(k.begin, k.end, (item) => {
        const [first, end] = [0, 1].map((n) => k.indices(this.#items).load(plus(item, n)));
        const scratch = {
          data,
          start: times(item, TEMPORARIES * points * LANES),
          points,
          views: TEMPORARIES,
        };
        const batches = k.index(this.batches);
        k.loop(first, end, (number) => visit(new Batch(k, number, batches, scratch)));
      }),
    );
    return () => kernel.runParallel(0, this.#items.length - 1, (passes * this.length) / 2);
  }

  /** The same, for a kernel from one array to another that are given at each launch. */
  compileMap(
    passes: number,
    visit: (batch: Batch, result: Field, argument: Field) => void,
    points = this.points,
  ): Transfer {
    const [result, argument] = [{ data: this.#scratch }, { data: this.#scratch }];
    const launch = this.compile(passes, (batch) => visit(batch, result, argument), points);
    return (target, source) => {
      result.data = target;
      argument.data = source;
      launch();
    };
  }

  pointwise(components: number, visit: (at: Entry) => void, points = this.points): Launch {
    return this.compile(components / 2, (batch) => batch.entries(components, points, visit));
  }

  /** Gives each copy of a node the sum of all its copies, in each component. */
  sumCopies(array: Float64Array): void {
    this.#summed.data = array;
    this.#components.value = array.length / this.length;
    for (let n = 0; n < this.#sums.length; n++) this.#sums[n]();
  }

  /** Like `spread`, for some entries only. */
  compileSpread(entries: number[]): Transfer {
    return this.compileCopy(
      entries,
      this.length,
      entries.map((entry) => this.nodeOf[entry]),
      this.grid.size,
    );
  }

  /** Copies between listed places of arrays whose components have these lengths. */
  compileCopy(to: number[], targetLength: number, from: number[], sourceLength: number): Transfer {
    const { heap } = this.runtime;
    const [targets, sources] = [heap.indices(to), heap.indices(from)];
    const [target, source, components] = [{ data: this.#scratch }, { data: this.#scratch }, { value: 1 }];
    const kernel = this.runtime.compile((k) =>
      k.loop(0, k.index(components), (component) => {
        const [targetStart, sourceStart] = [targetLength, sourceLength].map((length) =>
          times(component, k.index(length)),
        );
        k.loop(k.begin, k.end, (n) => {
          const value = k.reals(source).load(plus(sourceStart, k.indices(sources).load(n)));
          k.reals(target).store(plus(targetStart, k.indices(targets).load(n)), value);
        });
      }),
    );
    return (result, argument) => {
      target.data = result;
      source.data = argument;
      components.value = result.length / targetLength;
      kernel.runParallel(0, targets.length, targets.length);
    };
  }

  #createScratch(points: number): Float64Array {
    return this.runtime.heap.reals((this.#items.length - 1) * TEMPORARIES * points * LANES);
  }

  /** For nodes that all have the same number of copies. */
  #compileSum(nodes: number[][]): Launch {
    const [count, copies] = [nodes.length, nodes[0].length];
    const table = this.runtime.heap.indices(nodes.flat());
    const sumAt = (k: Tracer, start: Index, node: Index): void => {
      const array = k.reals(this.#summed);
      const places = sequence(copies).map((n) =>
        plus(start, k.indices(table).load(plus(times(node, copies), n))),
      );
      const sum = add(...places.map(array.load));
      for (const place of places) array.store(place, sum);
    };
    const kernel = this.runtime.compile((k) =>
      k.loop(0, k.index(this.#components), (component) => {
        const start = times(component, k.index(this.length));
        k.loop(k.begin, k.end, (node) => sumAt(k, start, node));
      }),
    );
    return () => kernel.runParallel(0, count, count * copies);
  }
}
