import { type Turn, traceIteration } from './control.ts';
import { elementAddress, type Index, indexOf, recordedIndex } from './index-arithmetic.ts';
import { PADDED_TURNS, type Program, type Reduction, type ValueType } from './program.ts';
import { type Condition, type Real, recorded } from './real.ts';
import { Recorder, type Traced } from './recorder.ts';

/** A number that is read afresh at each launch. */
export interface Cell {
  value: number;
}

/** An array on the heap, or a holder whose `data` is read afresh at each launch. */
export type ArraySource<Data> = Data | { readonly data: Data };

export type Argument =
  | { type: 'real' | 'integer'; source: Readonly<Cell> }
  | { type: 'address'; source: { readonly data: Float64Array | Int32Array } };

export interface RealArray {
  load(index: Index): Real;
  store(index: Index, value: Real): void;
}

export interface IndexArray {
  load(index: Index): Index;
  /** Loads in the outermost loop that knows the index, even if the inner ones then have no turns. */
  lookUp(index: Index): Index;
}

/** A scalar that outlives a loop iteration. Inside a vector loop only `add` and `raise` may be used. */
export interface Variable {
  get(): Real;
  set(value: Real): void;
  add(value: Real): void;
  /** Keeps the larger value. A NaN sticks. */
  raise(value: Real): void;
}

/** What a kernel is written against. Data that it names become arguments, so equal code is shared. */
export class Tracer {
  readonly arguments: Argument[] = [];
  readonly #recorder = new Recorder();
  readonly #slots = new Map<object, number>();

  /** The range of items that one call covers. A parallel launch splits it among threads. */
  readonly begin: Index = indexOf(this.#recorder.bound(false));
  readonly end: Index = indexOf(this.#recorder.bound(true));

  real(source: number | Readonly<Cell>): Real {
    const cell = typeof source === 'number' ? { value: source } : source;
    return this.#argument('real', cell, { type: 'real', source: cell });
  }

  index(source: number | Readonly<Cell>): Index {
    const cell = typeof source === 'number' ? { value: source } : source;
    return indexOf(this.#argument('integer', cell, { type: 'integer', source: cell }));
  }

  reals(source: ArraySource<Float64Array>): RealArray {
    const recorder = this.#recorder;
    const base = this.#base(source);
    return {
      load: (index) => {
        const { address, byteOffset } = elementAddress(base, index, 8);
        return recorder.load('real', address, byteOffset);
      },
      store: (index, value) => {
        const place = elementAddress(base, index, 8);
        if (recorder.inVectorLoop && !place.address.varying) {
          throw new Error('A vector loop must store to a new entry at each turn.');
        }
        recorder.append({ kind: 'store', value: recorded(recorder, value), ...place });
      },
    };
  }

  indices(source: ArraySource<Int32Array>): IndexArray {
    const base = this.#base(source);
    const read = (how: 'load' | 'lookUp', index: Index): Index => {
      const { address, byteOffset } = elementAddress(base, index, 4);
      if (address.varying) throw new Error('A vector loop cannot gather. Use a plain loop.');
      return indexOf(this.#recorder[how]('integer', address, byteOffset));
    };
    return { load: (index) => read('load', index), lookUp: (index) => read('lookUp', index) };
  }

  /** An entry of a table that the kernel never writes. It is loaded in the outermost loop that knows the index. */
  lookUp(source: ArraySource<Float64Array>, index: Index): Real {
    const { address, byteOffset } = elementAddress(this.#base(source), index, 8);
    return this.#recorder.lookUp('real', address, byteOffset);
  }

  /** Asks for an entry to be brought into the cache. It may lie past the array's end. */
  prefetch(source: ArraySource<Float64Array>, index: Index): void {
    this.#recorder.append({ kind: 'prefetch', ...elementAddress(this.#base(source), index, 8) });
  }

  variable(initial: Real = 0): Variable {
    const recorder = this.#recorder;
    const variable = recorder.newValue('real', recorder.depth);
    const requireScalar = (): void => {
      if (recorder.inVectorLoop) throw new Error('A vector loop can only add to a variable, or raise it.');
    };
    const reduce = (reduction: Reduction, value: Real): void =>
      recorder.append({ kind: 'reduce', variable, reduction, value: recorded(recorder, value) });
    const set = (value: Real): void => {
      requireScalar();
      recorder.append({ kind: 'assign', variable, value: recorded(recorder, value) });
    };
    set(initial);
    return {
      get: () => {
        requireScalar();
        const result = recorder.newValue('real', recorder.depth);
        recorder.append({ kind: 'read', result, variable });
        return result;
      },
      set,
      add: (value) => reduce('add', value),
      // Adding zero turns -0 into 0, or the order of the lanes would decide between them.
      raise: (value) =>
        reduce('max', recorder.operation('real', 'add', [recorded(recorder, value), recorded(recorder, 0)])),
    };
  }

  /** Counts from `begin` up to, but without, `end`. */
  loop(begin: Index, end: Index, body: (counter: Index) => void, step = 1): void {
    this.#loop(begin, end, step, false, body);
  }

  /** An innermost loop whose turns are independent and walk arrays one by one, so that it runs as SIMD. */
  vectorLoop(begin: Index, end: Index, body: (counter: Index) => void): void {
    this.#loop(begin, end, 1, true, body);
  }

  /** A vector loop that runs on to a multiple of PADDED_TURNS, and so has no remainder to slow a short run. */
  paddedLoop(begin: Index, end: Index, body: (counter: Index) => void): void {
    this.#loop(begin, end, PADDED_TURNS, true, body);
  }

  /**
   * A do-while loop at each point, also in a vector loop: `turn` maps the values to the next ones until its
   * `again` is false or `mostTurns` are taken. Where `enter` is false none is taken. It may not store.
   */
  iterate(initial: Real[], mostTurns: number, turn: Turn, enter: Condition = true): Real[] {
    return traceIteration(this.#recorder, { initial, enter, mostTurns }, turn);
  }

  finish(): Program {
    return this.#recorder.finish();
  }

  #loop(from: Index, to: Index, step: number, vector: boolean, body: (counter: Index) => void): void {
    const begin = recordedIndex(this.#recorder, from);
    const end = recordedIndex(this.#recorder, to);
    this.#recorder.loop({ begin, end, step, vector }, (counter) => body(indexOf(counter)));
  }

  #base(source: ArraySource<Float64Array | Int32Array>): Traced<'address'> {
    const holder = 'data' in source ? source : { data: source };
    return this.#argument('address', source, { type: 'address', source: holder });
  }

  #argument<Type extends ValueType>(type: Type, identity: object, argument: Argument): Traced<Type> {
    const slot = this.#slots.get(identity) ?? this.arguments.push(argument) - 1;
    if (this.arguments[slot].type !== type) throw new Error('One cell is used as a real and as an index.');
    this.#slots.set(identity, slot);
    return this.#recorder.argument(type, slot);
  }
}
