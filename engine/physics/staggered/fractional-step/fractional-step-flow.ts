import type { Space } from '../../../field/space.ts';
import { searchedDonors } from '../../../grid/cells/site-donors.ts';
import type { Clock } from '../../model.ts';
import type { FractionalStepSpec } from '../spec.ts';
import { StaggeredFlow } from '../staggered-flow.ts';
import { RungeKuttaScheme } from './runge-kutta-scheme.ts';

/** Flow on still Cartesian and polar patches, which are coupled through the pressure gradient. */
export class FractionalStepFlow extends StaggeredFlow<FractionalStepSpec> {
  readonly #scheme: RungeKuttaScheme;

  constructor(spec: FractionalStepSpec, space: Space, clock: Clock) {
    // Substeps have times of their own.
    const time = { value: 0 };
    super(spec, space, { time, donors: (frames) => searchedDonors(space.grid, frames), ghosts: 'line' });
    this.#scheme = new RungeKuttaScheme(this, clock, time);
  }

  scheme(): RungeKuttaScheme {
    return this.#scheme;
  }
}
