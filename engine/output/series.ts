import { doubled } from '../arrays.ts';
import type { SeriesSamples } from '../plan/events.ts';
import type { Sampler } from '../stepping/stepper.ts';

/** The samples of one output node. */
export class Series {
  readonly #node: string;
  readonly #label: string;
  readonly #sampler: Sampler;
  /** The times, then each channel. */
  #columns: Float64Array[];
  #length = 0;
  #reported = 0;

  constructor(node: string, label: string, sampler: Sampler) {
    this.#node = node;
    this.#label = label;
    this.#sampler = sampler;
    this.#columns = ['time', ...sampler.channels].map(() => new Float64Array(4096));
  }

  get times(): Float64Array {
    return this.#columns[0].subarray(0, this.#length);
  }

  /** One that does not apply, such as a side force in 2D, is zero. */
  channel(name: string): Float64Array {
    const column = 1 + this.#sampler.channels.indexOf(name);
    return column > 0 ? this.#columns[column].subarray(0, this.#length) : new Float64Array(this.#length);
  }

  /** Takes back samples that were reported before the run was broken off. */
  recall({ times, channels }: SeriesSamples): void {
    for (const [n, time] of times.entries())
      this.record(
        time,
        channels.map(({ values }) => values[n]),
      );
    this.#reported = this.#length;
  }

  record(time: number, values = this.#sampler.sample()): void {
    if (this.#length === this.#columns[0].length) this.#columns = this.#columns.map(doubled);
    this.#columns[0][this.#length] = time;
    for (let n = 1; n < this.#columns.length; n++) this.#columns[n][this.#length] = values[n - 1];
    this.#length++;
  }

  /** What was recorded since the last call. */
  takeNew(): SeriesSamples | undefined {
    if (this.#reported === this.#length) return undefined;
    const [times, ...values] = this.#columns.map((column) => column.slice(this.#reported, this.#length));
    this.#reported = this.#length;
    const channels = this.#sampler.channels.map((name, n) => ({ name, values: values[n] }));
    return { node: this.#node, label: this.#label, times, channels };
  }
}
