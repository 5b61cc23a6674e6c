import type { Field } from '../../field/field.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { add, multiply, sqrt, subtract } from '../../kernel/real.ts';
import type { Quantity } from '../model.ts';
import { averageFieldNames } from './field-names.ts';
import type { FlowFields } from './quantities.ts';

/** Means and second moments over time, updated in Welford's way, which loses no digits to a large mean. */
export class TimeAverages {
  readonly fields: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;
  readonly #from: number;
  readonly #share = { value: 1 };
  readonly #update: Sweep;

  constructor(space: Space, { velocity, pressure }: FlowFields, from: number, density: number) {
    const { axes } = space;
    this.#from = from;
    this.fields = new Map(averageFieldNames(axes.length).map((name) => [name, space.field()]));
    this.quantities = new Map(
      [...this.fields].map(([name, field]): [string, Quantity] => [
        name,
        { at: (at) => (name.startsWith('rms') ? sqrt(at.value(field)) : at.value(field)) },
      ]),
    );
    const kept = [...this.fields.values()];
    const pairs = axes.flatMap((a) => axes.slice(a).map((b) => [a, b]));
    const sweep = space.sweep(space.used(), (at) => {
      const [share, old] = [at.uniform(this.#share), at.values(kept)];
      const sampled = [
        ...at.values(velocity.components),
        multiply(at.uniform(density), at.value(pressure.components[0])),
      ];
      const departures = sampled.map((value, n) => subtract(value, old[n]));
      const means = departures.map((departure, n) => add(old[n], multiply(share, departure)));
      const moments = pairs.map(([a, b], n) =>
        multiply(
          subtract(1, share),
          add(old[means.length + n], multiply(share, departures[a], departures[b])),
        ),
      );
      at.storeAll(kept, [...means, ...moments]);
    });
    this.#update = () => {
      pressure.prepare();
      sweep();
    };
  }

  /** Takes in the flow at the end of a step. Until averaging begins, the means are that flow. */
  take(time: number, step: number): void {
    this.#share.value = time - step > this.#from ? step / (time - this.#from) : 1;
    this.#update();
  }
}
