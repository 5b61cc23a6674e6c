import { sequence } from '../../arrays.ts';
import type { Field } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import { isShared, outward } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import type { Real } from '../../kernel/real.ts';
import type { InterfacePoints } from './interface-points.ts';

/** Carries up to so many numbers a point between kernels and lists over the points of an interface. */
export class FaceValues {
  readonly #isShared: boolean;
  readonly #points: InterfacePoints;
  readonly #fields: Field[];

  constructor(points: InterfacePoints, count: number) {
    this.#points = points;
    this.#fields = sequence(count).map(() => points.space.field());
    this.#isShared = points.faces.some(isShared);
  }

  /** Fills the lists from a formula, which is worked out at the discretization points. */
  compileReading(lists: Float64Array[], formula: (at: Point) => Real[]): Sweep {
    const { space, faces } = this.#points;
    const fields = this.#fields.slice(0, lists.length);
    // The donors of a point on the wall may lie beneath it.
    const lines = this.#isShared ? space.grid.spec.interpolationWidth : 1;
    const measure = space.sweep(space.onFaces(faces), (at) => {
      const values = formula(at);
      for (const line of sequence(lines)) at.storeAll(fields, values, outward(at.face, -line));
    });
    return () => {
      measure();
      for (let n = 0; n < fields.length; n++) {
        if (this.#isShared) space.interpolate(fields[n]);
        this.#points.gather(fields[n], lists[n]);
      }
    };
  }

  /** Visits the discretization points with their entries of the lists. */
  compileWriting(lists: Float64Array[], visit: (at: Point, values: Real[]) => void): Sweep {
    const { space, faces } = this.#points;
    const fields = this.#fields.slice(0, lists.length);
    const apply = space.sweep(space.onFaces(faces), (at) => visit(at, at.values(fields)));
    return () => {
      for (let n = 0; n < fields.length; n++) this.#points.scatter(lists[n], fields[n]);
      apply();
    };
  }
}
