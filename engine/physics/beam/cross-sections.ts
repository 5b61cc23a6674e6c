import type { Kinematics, Vectors } from '../../geometry/motion.ts';
import { zeroVectors } from '../../grid/deforming/walls.ts';
import type { BeamEquation, BeamState } from './beam-equation.ts';
import { type BeamFrame, type BeamSpec, frameOf } from './beam-spec.ts';
import { applyStencil, type Stencil, sumOfStencils } from './mesh.ts';

/** Where points lie in a beam's frame. */
export interface BeamPlaces {
  /** The nearest place on its line. */
  places: Float64Array;
  /** How far beyond an end, and how far to the left. */
  overhangs: Float64Array;
  offsets: Float64Array;
}

export function placesOn(spec: BeamSpec, [x, y]: Vectors): BeamPlaces {
  const { length, along, across } = frameOf(spec);
  const project = (axis: number[]): Float64Array =>
    x.map((_, n) => (x[n] - spec.start[0]) * axis[0] + (y[n] - spec.start[1]) * axis[1]);
  const distances = project(along);
  const places = distances.map((distance) => Math.max(0, Math.min(length, distance)));
  return {
    places,
    overhangs: distances.map((distance, n) => distance - places[n]),
    offsets: project(across),
  };
}

/** Points that ride on a beam's cross-sections, which stay straight and at right angles to its line. */
export class CrossSections {
  readonly where: BeamPlaces;
  /** For each point, the deflection of its section. */
  readonly values: Stencil[];
  readonly #slopes: Stencil[];
  readonly #frame: BeamFrame;
  readonly #motion: Kinematics;

  /** The section at an end that is `sealed` does not turn, so that it stays on the wall that it meets. */
  constructor({ spec, mesh }: BeamEquation, drawn: Vectors, sealed = [false, false]) {
    const frame = frameOf(spec);
    const endSlopes = [0, frame.length].map((place) => mesh.at(place, 1));
    this.where = placesOn(spec, drawn);
    this.values = Array.from(this.where.places, (place) => mesh.at(place, 0));
    this.#slopes = Array.from(this.where.places, (place) => {
      const shares = [1 - place / frame.length, place / frame.length].map((share) => -(share ** 4));
      return sumOfStencils(
        [mesh.at(place, 1), ...endSlopes.filter((_, side) => sealed[side])],
        [1, ...shares.filter((_, side) => sealed[side])],
      );
    });
    this.#frame = frame;
    const [displacement, velocity, acceleration] = [0, 1, 2].map(() => zeroVectors(drawn[0].length));
    this.#motion = { displacement, velocity, acceleration };
  }

  /** The result is reused. */
  move(state: BeamState): Kinematics {
    const { displacement, velocity, acceleration } = this.#motion;
    const { overhangs, offsets } = this.where;
    for (let n = 0; n < offsets.length; n++) {
      const slope = applyStencil(this.#slopes[n], state.deflection);
      const cosine = 1 / Math.sqrt(1 + slope * slope);
      const spin = cosine * cosine * applyStencil(this.#slopes[n], state.velocity);
      const spinUp =
        cosine * cosine * applyStencil(this.#slopes[n], state.acceleration) - 2 * slope * spin * spin;
      const along = cosine * (overhangs[n] - slope * offsets[n]);
      const across = cosine * (slope * overhangs[n] + offsets[n]);
      const value = this.values[n];
      this.#write(
        displacement,
        n,
        along - overhangs[n],
        applyStencil(value, state.deflection) + across - offsets[n],
      );
      this.#write(velocity, n, -spin * across, applyStencil(value, state.velocity) + spin * along);
      this.#write(
        acceleration,
        n,
        -spinUp * across - spin * spin * along,
        applyStencil(value, state.acceleration) + spinUp * along - spin * spin * across,
      );
    }
    return this.#motion;
  }

  #write(vectors: Vectors, n: number, along: number, across: number): void {
    for (let axis = 0; axis < 2; axis++)
      vectors[axis][n] = along * this.#frame.along[axis] + across * this.#frame.across[axis];
  }
}
