import { InputError } from '../diagnostic.ts';
import type { Heap } from '../kernel/heap.ts';
import type { Checkpoint } from '../plan/events.ts';
import type { Field } from './field.ts';

/** An object whose properties are numbers or lists of them. */
type Numbers<Shape> = { [Key in keyof Shape]: number | number[] };

type Snapshot = Pick<Checkpoint, 'fields' | 'scalars'>;

export function misfit(): InputError {
  return new InputError('The checkpoint does not fit this run.', 'Start the run afresh.');
}

/** Everything that one step hands to the next, by name. Checkpoints and repeated steps both work from it. */
export class State {
  readonly #heap: Heap;
  readonly #fields = new Map<string, Field>();
  readonly #records: [name: string, record: Record<string, number | number[]>][] = [];
  readonly #copies: { live: Field; saved: Field }[] = [];
  readonly #reshapers: (() => void)[] = [];

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  declareField(name: string, live: Field): void {
    this.#fields.set(name, live);
  }

  get declaredFields(): Field[] {
    return [...this.#fields.values()];
  }

  /** For whoever sets the length of the fields. It is called once a checkpoint's numbers are loaded. */
  beforeLoadingFields(reshape: () => void): void {
    this.#reshapers.push(reshape);
  }

  /** A checkpoint holds each property as `name/key`, so records with different keys may share a name. */
  declareNumbers<Shape extends Numbers<Shape>>(name: string, record: Shape): Shape {
    this.#records.push([name, record]);
    return record;
  }

  /** The field as it was at the last `save`. Only fields that were asked for here are saved and restored. */
  saved(live: Field): Field {
    const known = this.#copies.find((copy) => copy.live === live)?.saved;
    const saved = known ?? { data: this.#heap.reals(live.data.length) };
    if (!known) this.#copies.push({ live, saved });
    return saved;
  }

  save(): void {
    for (const { live, saved } of this.#copies) {
      if (saved.data.length !== live.data.length) {
        this.#heap.release(saved.data);
        saved.data = this.#heap.reals(live.data.length);
      }
      saved.data.set(live.data);
    }
  }

  restore(): void {
    for (const { live, saved } of this.#copies) live.data.set(saved.data);
  }

  snapshot(): Snapshot {
    const scalars = this.#records.flatMap(([name, record]) =>
      Object.entries(record).map(([key, value]) => [`${name}/${key}`, [value].flat()]),
    );
    const fields = [...this.#fields].map(([name, { data }]) => [name, new Float64Array(data)]);
    return { fields: Object.fromEntries(fields), scalars: Object.fromEntries(scalars) };
  }

  load({ fields, scalars }: Snapshot): void {
    for (const [name, record] of this.#records) {
      for (const key of Object.keys(record)) {
        const values = scalars[`${name}/${key}`];
        if (!values) throw misfit();
        record[key] = Array.isArray(record[key]) ? [...values] : values[0];
      }
    }
    for (const reshape of this.#reshapers) reshape();
    for (const [name, { data }] of this.#fields) {
      // Projects of format 2 hold rates without the spare entry that follows the points.
      const isOldRate = /\/rate \d+$/.test(name) && fields[name]?.length === data.length - 1;
      if (fields[name]?.length !== data.length && !isOldRate) throw misfit();
      data.set(fields[name]);
    }
  }
}
