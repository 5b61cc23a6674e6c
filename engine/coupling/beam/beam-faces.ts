import type { Combination } from '../../field/combinations.ts';
import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Sweep } from '../../field/space.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { isUsed } from '../../grid/patch.ts';
import { dot } from '../../kernel/real.ts';
import type { BeamEquation } from '../../physics/beam/beam-equation.ts';
import { frameOf, holdsDeflection } from '../../physics/beam/beam-spec.ts';
import { type BeamPlaces, placesOn } from '../../physics/beam/cross-sections.ts';
import { type Stencil, sumOfStencils } from '../../physics/beam/mesh.ts';
import type { InterfacePoints } from '../interface/interface-points.ts';
import { type Chain, Transfer } from '../interface/transfer.ts';

/** A point whose normal has less than this along the deflection belongs to a tip, and to neither side. */
const LEAST_LEANING = 0.5;
/** As a share of the beam's length. */
const ROUND_OFF = 1e-6;

/** The fluid's points on a beam, on one space, sorted into the beam's two sides. */
export class BeamFaces {
  readonly indices: Int32Array;
  readonly where: BeamPlaces;
  /** 1 where the fluid pushes towards a greater deflection, -1 on the other side, and 0 on a tip. */
  readonly sides: Int8Array;
  /** Where each face's points begin, and at last their count. */
  readonly starts: number[];
  /** For each point, the acceleration of its section under a unit load. It is zero at an end that is held. */
  readonly mobilities: Float64Array;
  /** For each point, the load on its section in terms of the pushes at all points. */
  readonly loads: Stencil[];
  readonly #length: number;
  readonly #leaning: Field;
  readonly #findLeaning: Sweep;
  readonly #rows: (Combination & { weights: Float64Array })[];

  constructor({ space, faces, starts, indices, drawn }: InterfacePoints, equation: BeamEquation) {
    const { spec } = equation;
    const { length, across } = frameOf(spec);
    this.indices = indices;
    this.where = placesOn(spec, drawn);
    this.starts = starts;

    const leaning = space.field();
    this.#length = length;
    this.#leaning = leaning;
    this.#findLeaning = space.sweep(space.onFaces(faces, isUsed), (at) =>
      at.store(
        leaning,
        dot(
          outwardNormal(at),
          across.map((part) => at.uniform(part)),
        ),
      ),
    );
    this.#findLeaning();
    const { places, overhangs } = this.where;
    this.sides = Int8Array.from(this.indices, (index, n) =>
      Math.abs(overhangs[n]) <= ROUND_OFF * length && Math.abs(leaning.data[index]) >= LEAST_LEANING
        ? Math.sign(leaning.data[index])
        : 0,
    );
    const isHeld = (place: number): boolean =>
      spec.ends.some(
        (end, side) => holdsDeflection(end) && Math.abs(place - side * length) <= ROUND_OFF * length,
      );
    this.mobilities = places.map((place) => (isHeld(place) ? 0 : 1 / equation.massAt(place)));
    this.loads = this.loadsAt(places);
    this.#rows = this.loads.map(({ indices }, n) => ({
      target: this.indices[n],
      indices: indices.map((point) => this.indices[point]),
      weights: new Float64Array(indices.length),
    }));
  }

  /** Whether the wall stops at each end of the beam, and does not go round it. */
  get sealedEnds(): boolean[] {
    const { places } = this.where;
    const middle = this.#length / 2;
    return [-1, 1].map((sign) =>
      this.sides.every((side, n) => side !== 0 || sign * (places[n] - middle) < 0),
    );
  }

  /** The difference between the two sides. A side that is dry at a place counts as zero. */
  loadsAt(places: Float64Array): Stencil[] {
    return this.#fromSides(places, (sides) => sides);
  }

  /** The mean of the wet sides. */
  meansAt(places: Float64Array): Stencil[] {
    return this.#fromSides(places, (sides) => sides.map(() => 1 / sides.length));
  }

  /** The wall's acceleration along its normal in terms of the kinematic pressure. The rows are reused. */
  compliance(density: number): Combination[] {
    this.#findLeaning();
    for (let n = 0; n < this.#rows.length; n++) {
      const { target, weights } = this.#rows[n];
      const scale = density * this.mobilities[n] * this.#leaning.data[target];
      for (let k = 0; k < weights.length; k++) weights[k] = scale * this.loads[n].weights[k];
    }
    return this.#rows;
  }

  #fromSides(places: Float64Array, factorsOf: (wetSides: number[]) => number[]): Stencil[] {
    const onLine = (values: Float64Array): Vectors => [values, new Float64Array(values.length)];
    const own = this.where.places;
    const sides = [1, -1].map((side) => {
      const chains = this.starts.slice(1).map(
        (end, n): Chain => ({
          points: onLine(own.subarray(this.starts[n], end)),
          isUsed: Array.from(this.sides.subarray(this.starts[n], end), (other) => other === side),
        }),
      );
      return { side, feet: new Transfer(chains, onLine(places)).feet };
    });
    return Array.from(places, (_, n) => {
      // The last point of a side may stop short of the tip by a cell. A stencil spans three.
      const wet = sides.filter(({ feet }) => {
        const { points, distance } = feet[n];
        return points.length > 1 && 2 * distance <= Math.abs(own[points[0]] - own[points[points.length - 1]]);
      });
      return sumOfStencils(
        wet.map(({ feet }) => ({ indices: feet[n].points, weights: feet[n].weights })),
        factorsOf(wet.map(({ side }) => side)),
      );
    });
  }
}
