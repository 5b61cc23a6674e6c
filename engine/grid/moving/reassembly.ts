import { formatNumber, InputError } from '../../diagnostic.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { buildComponents, joinComponents, placeComponents } from '../overset/assemble.ts';
import type { Component } from '../overset/component.ts';
import type { OversetGrid } from '../overset-grid.ts';

/** Assembles a moving grid at one time after another. Patches keep their order, layouts and offsets. */
export class Reassembly {
  readonly #spec: OversetGridSpec;
  readonly #drawn: Component[];

  constructor(spec: OversetGridSpec) {
    this.#spec = spec;
    this.#drawn = buildComponents(spec);
  }

  /** Depends on the time alone, and leaves earlier grids as they were. A grid with errors can be shown. */
  at(time: number): OversetGrid {
    return joinComponents(this.#spec, placeComponents(this.#drawn, time));
  }

  /** The same, but throws an InputError with the time and place if the grid cannot be solved on. */
  validAt(time: number): OversetGrid {
    const grid = this.at(time);
    const fault = grid.diagnostics.find(({ severity }) => severity === 'error');
    if (!fault) return grid;
    throw InputError.from({ ...fault, message: `At t = ${formatNumber(time)}: ${fault.message}` });
  }
}
