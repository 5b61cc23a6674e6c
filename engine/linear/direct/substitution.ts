import { sequence } from '../../arrays.ts';
import { type Index, minus, plus, times } from '../../kernel/index-arithmetic.ts';
import { add, dot, multiply, type Real } from '../../kernel/real.ts';
import type { Kernel } from '../../kernel/runtime.ts';
import type { RealArray, Tracer } from '../../kernel/tracer.ts';
import type { Vector } from '../solver.ts';
import type { Workspace } from '../workspace.ts';
import { roundUp } from './analysis.ts';
import { type Factors, HEADER, OVERREACH } from './factors.ts';

type Header = Record<(typeof HEADER)[number], Index>;

/** Where the unknown of each turn lies in the caller's vectors, and the factor for its right side. */
export interface Placement {
  places: Int32Array;
  scales: Float64Array;
}

/** What a front's turn in a kernel works on: for each right side, the unknowns and two short lists. */
interface Turn extends Header {
  /** The unknown at a place in its border. */
  member(place: Index): Index;
  work: RealArray[];
  given: RealArray[];
  found: RealArray[];
}

const COLUMNS = sequence(4);
/** The processor does not see that the short runs of a solve make up one stream. */
const ENTRIES_AHEAD = 384;

/**
 * Forward and backward substitution. Reading the factors is what bounds it, so they are stored without padding,
 * and several right sides share one reading.
 */
export class Substitution {
  readonly #factors: Factors;
  readonly #size: number;
  readonly #work: Float64Array[];
  readonly #lists: Float64Array[];
  readonly #listLength: number;
  readonly #sources: Vector[];
  readonly #targets: Vector[];
  readonly #kernels: Record<'read' | 'forward' | 'merge' | 'spread' | 'backward' | 'write', Kernel>;

  constructor(workspace: Workspace, factors: Factors, { places, scales }: Placement, sides: number) {
    const size = places.length;
    const forSides = <Item>(create: () => Item): Item[] => sequence(sides).map(create);
    this.#factors = factors;
    this.#size = size;
    this.#listLength = roundUp(factors.widest, OVERREACH) + 2 * OVERREACH;
    this.#work = forSides(() => workspace.reals(size + factors.originals.length));
    this.#lists = forSides(() => workspace.reals(2 * this.#listLength * factors.partStarts.length));
    this.#sources = forSides(() => ({ data: scales }));
    this.#targets = forSides(() => ({ data: scales }));
    const entrywise = (visit: (k: Tracer, n: Index, work: RealArray, side: number) => void): Kernel =>
      workspace.compile((k) =>
        k.loop(k.begin, k.end, (n) => {
          for (const [side, work] of this.#work.entries()) visit(k, n, k.reals(work), side);
        }),
      );
    const pairOf = (k: Tracer, n: Index): Index[] => [
      k.indices(factors.originals).load(n),
      plus(n, k.index(size)),
    ];
    this.#kernels = {
      read: entrywise((k, n, work, side) =>
        work.store(
          n,
          multiply(k.reals(scales).load(n), k.reals(this.#sources[side]).load(k.indices(places).load(n))),
        ),
      ),
      forward: workspace.compile((k) => this.#eachFront(k, 1, (turn) => this.#forward(k, turn))),
      merge: entrywise((k, n, work) => {
        const [original, copy] = pairOf(k, n);
        work.store(original, add(work.load(original), work.load(copy)));
      }),
      spread: entrywise((k, n, work) => {
        const [original, copy] = pairOf(k, n);
        work.store(copy, work.load(original));
      }),
      backward: workspace.compile((k) => this.#eachFront(k, -1, (turn) => this.#backward(k, turn))),
      write: entrywise((k, n, work, side) =>
        k.reals(this.#targets[side]).store(k.indices(places).load(n), work.load(n)),
      ),
    };
  }

  /** An x may be its b. */
  solve(x: Vector[], b: Vector[]): void {
    const { read, forward, merge, spread, backward, write } = this.#kernels;
    const { originals, partStarts, count } = this.#factors;
    const [size, trunk, work] = [this.#size, partStarts.length - 2, count / 20];
    for (let side = 0; side < x.length; side++) {
      this.#sources[side].data = b[side].data;
      this.#targets[side].data = x[side].data;
      if (trunk > 0) this.#work[side].fill(0, size);
    }
    read.runParallel(0, size, size / 10);
    if (trunk > 0) {
      forward.runParallel(0, trunk, work);
      merge.run(0, originals.length);
    }
    forward.run(trunk, trunk + 1);
    backward.run(trunk, trunk + 1);
    if (trunk > 0) {
      spread.run(0, originals.length);
      backward.runParallel(0, trunk, work);
    }
    write.runParallel(0, size, size / 10);
  }

  /** The kernel's items are the branches and the trunk. */
  #eachFront(k: Tracer, direction: 1 | -1, visit: (turn: Turn) => void): void {
    const { partStarts, forward, backward } = this.#factors;
    const { headers, borders } = direction === 1 ? forward : backward;
    const length = k.index(this.#listLength);
    k.loop(k.begin, k.end, (item) => {
      const part = direction === 1 ? item : minus(plus(k.begin, k.end, -1), item);
      const [from, to] = [0, 1].map((n) => k.indices(partStarts).load(plus(part, n)));
      const [given, found] = [0, 1].map((n) => {
        const start = times(plus(times(part, 2), n), length);
        return this.#lists.map(
          (list): RealArray => ({
            load: (index) => k.reals(list).load(plus(start, index)),
            store: (index, value) => k.reals(list).store(plus(start, index), value),
          }),
        );
      });
      k.loop(from, to, (n) => {
        const start = times(direction === 1 ? n : minus(plus(from, to, -1), n), HEADER.length);
        const header = HEADER.map((name, field) => [name, k.indices(headers).load(plus(start, field))]);
        const front = Object.fromEntries(header) as Header;
        visit({
          ...front,
          member: (place) => k.indices(borders).load(plus(front.borderStart, place)),
          work: this.#work.map((w) => k.reals(w)),
          given,
          found,
        });
      });
    });
  }

  #entry(k: Tracer, index: Index): Real {
    k.prefetch(this.#factors.entries, plus(index, ENTRIES_AHEAD));
    return k.reals(this.#factors.entries).load(index);
  }

  /** border -= C inv A pivots, a few columns at a time. What lies past the last column is multiplied by zero. */
  #forward(k: Tracer, { first, pivots, border, member, start: forward, work, given, found }: Turn): void {
    const sides = sequence(work.length);
    k.loop(0, pivots, (n) => {
      for (const s of sides) given[s].store(n, work[s].load(plus(first, n)));
    });
    for (const s of sides) for (const n of COLUMNS.slice(0, -1)) given[s].store(plus(pivots, n), 0);
    k.paddedLoop(0, border, (n) => {
      for (const s of sides) found[s].store(n, 0);
    });
    const addColumns = (column: Index): void => {
      const values = given.map((list) => COLUMNS.map((c) => list.load(plus(column, c))));
      const start = plus(forward, times(column, border));
      k.paddedLoop(0, border, (n) => {
        const row = COLUMNS.map((c) => this.#entry(k, plus(start, times(border, c), n)));
        const sums = sides.map((s) => add(found[s].load(n), dot(row, values[s])));
        for (const s of sides) found[s].store(n, sums[s]);
      });
    };
    k.loop(0, pivots, addColumns, COLUMNS.length);
    k.loop(0, border, (n) => {
      const target = member(n);
      for (const s of sides) work[s].store(target, add(work[s].load(target), found[s].load(n)));
    });
  }

  /** pivots = inv A pivots - inv A B border, a few rows at a time. What comes of rows past the last is dropped. */
  #backward(k: Tracer, { first, pivots, border, member, start: backward, work, given, found }: Turn): void {
    const sides = sequence(work.length);
    const rows = sequence(work.length === 1 ? 4 : 2);
    const width = plus(pivots, border);
    k.loop(0, pivots, (n) => {
      for (const s of sides) given[s].store(n, work[s].load(plus(first, n)));
    });
    k.loop(0, border, (n) => {
      const source = member(n);
      for (const s of sides) given[s].store(plus(pivots, n), work[s].load(source));
    });
    k.paddedLoop(0, 1, (n) => {
      for (const s of sides) given[s].store(plus(width, n), 0);
    });
    const formRows = (row: Index): void => {
      const sums = sides.map(() => rows.map(() => k.variable()));
      const start = plus(backward, times(row, width));
      k.paddedLoop(0, width, (n) => {
        for (const r of rows) {
          const entry = this.#entry(k, plus(start, times(width, r), n));
          for (const s of sides) sums[s][r].add(multiply(entry, given[s].load(n)));
        }
      });
      for (const s of sides) for (const r of rows) found[s].store(plus(row, r), sums[s][r].get());
    };
    k.loop(0, pivots, formRows, rows.length);
    k.loop(0, pivots, (n) => {
      for (const s of sides) work[s].store(plus(first, n), found[s].load(n));
    });
  }
}
