import type { Beam } from '../../physics/beam/beam.ts';
import { frameOf } from '../../physics/beam/beam-spec.ts';
import { applyStencil, applyStencils, type Stencil } from '../../physics/beam/mesh.ts';
import type { WettedBeam } from './wetted-beam.ts';

/** Gives a beam a filtered mean of its own velocity and the fluid's. The lighter it is, the more the fluid's counts. */
export class VelocityProjection {
  readonly #beam: Beam;
  readonly #values: Stencil[];
  readonly #means: Stencil[];
  readonly #shares: Float64Array;
  readonly #passes: number;
  /** The points with two neighbours each way on their own side. */
  readonly #filtered: number[] = [];
  readonly #velocity: Float64Array;
  readonly #roughness: Float64Array;
  readonly #atStations: Float64Array;
  readonly #change: Float64Array;

  constructor(wetted: WettedBeam, beam: Beam, density: number, passes: number) {
    const { sides, starts, where } = wetted.faces;
    // The beam is weighed against a layer of fluid as deep as it is long.
    const layer = density * frameOf(beam.spec).length;
    this.#beam = beam;
    this.#values = wetted.sections.values;
    this.#means = wetted.faces.meansAt(wetted.places);
    this.#shares = where.places.map((place) => layer / (layer + beam.equation.massAt(place)));
    this.#passes = passes;
    for (let face = 1; face < starts.length; face++)
      for (let n = starts[face - 1] + 2; n < starts[face] - 2; n++)
        if (sides.subarray(n - 2, n + 3).every((side) => side !== 0 && side === sides[n]))
          this.#filtered.push(n);
    [this.#velocity, this.#roughness] = [wetted.createVector(), wetted.createVector()];
    this.#atStations = wetted.places.slice();
    this.#change = beam.equation.createVector();
  }

  /** `excess` is the fluid's rate of deflection less that of the beam's trial state. */
  apply(excess: Float64Array, step: number): void {
    const { trial, equation, stepping } = this.#beam;
    const v = applyStencils(this.#values, trial.velocity, this.#velocity);
    for (let n = 0; n < v.length; n++) v[n] += this.#shares[n] * excess[n];
    for (let pass = 0; pass < this.#passes; pass++) {
      for (const n of this.#filtered)
        this.#roughness[n] = v[n - 2] - 4 * v[n - 1] + 6 * v[n] - 4 * v[n + 1] + v[n + 2];
      for (const n of this.#filtered) v[n] -= this.#roughness[n] / 16;
    }
    for (let n = 0; n < v.length; n++) v[n] -= applyStencil(this.#values[n], trial.velocity);
    const change = equation.fit(applyStencils(this.#means, v, this.#atStations), this.#change);
    // A mode that is too quick for the step would gain energy from it.
    stepping.keepResolved(step, change);
    for (let n = 0; n < change.length; n++) trial.velocity[n] += change[n];
  }
}
