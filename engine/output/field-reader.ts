import type { Field } from '../field/field.ts';
import type { Space } from '../field/space.ts';
import type { Model, Quantity } from '../physics/model.ts';

export interface Reading {
  space: Space;
  quantity: Quantity;
  /** Holds the quantity at every point in use, from a call of `refresh` until another reading's. */
  field: Field;
  refresh: () => void;
}

function namesOf(models: Model[]): string[] {
  return [...new Set(models.flatMap(({ quantities }) => [...quantities.keys()]))];
}

/** Gives outputs the models' quantities by name. Derived ones share one scratch field on each grid. */
export class FieldReader {
  readonly names: string[];
  readonly #models: Model[];
  readonly #readings = new Map<Quantity, Reading>();
  readonly #scratch = new Map<Space, Field>();

  constructor(models: Model[]) {
    this.#models = models;
    this.names = namesOf(models);
  }

  /** Those of one domain, in the order of its own models. */
  namesOn(space: Space): string[] {
    return namesOf(this.#models.filter((model) => model.space === space));
  }

  /** One reading for each domain that has the field. */
  read(name: string): Reading[] {
    return this.#models.flatMap(({ space, quantities }) => {
      const quantity = quantities.get(name);
      if (!quantity) return [];
      const reading = this.#readings.get(quantity) ?? this.#prepare(space, quantity);
      this.#readings.set(quantity, reading);
      return reading;
    });
  }

  #prepare(space: Space, quantity: Quantity): Reading {
    if (quantity.stored) return { space, quantity, field: quantity.stored, refresh: () => {} };
    const field = this.#scratch.get(space) ?? space.field();
    this.#scratch.set(space, field);
    const compute = space.sweep(space.interior(), (at) => at.store(field, quantity.at(at)));
    const refresh = (): void => {
      quantity.prepare?.();
      compute();
      space.interpolate(field);
    };
    return { space, quantity, field, refresh };
  }
}
