import { intersects, shifted } from '../geometry/bounds.ts';
import type { PatchGeometry } from './patch-geometry.ts';

/** With no more neighbours than this, trying them all is the quicker. */
const FEW = 8;

/** Picks out the other patches that may hold a point of one, so that many bodies cost no more for each point. */
export class Neighbours {
  /** Their places in the list of all patches, rising. */
  readonly all: number[];
  readonly areFew: boolean;
  private readonly geometries: PatchGeometry[];
  private readonly own: PatchGeometry;
  private readonly divisions: number;
  private readonly bins = new Map<number, number[]>();

  constructor(geometries: PatchGeometry[], own: PatchGeometry) {
    this.geometries = geometries;
    this.own = own;
    this.all = this.meeting(own.reach, [...geometries.keys()]).filter((n) => geometries[n] !== own);
    this.areFew = this.all.length <= FEW;
    this.divisions = Math.ceil(3 * this.all.length ** (1 / own.patch.layout.dimension));
  }

  near(x: Float64Array): number[] {
    if (this.areFew) return this.all;
    const { dimension } = this.own.patch.layout;
    let key = 0;
    for (let a = 0; a < dimension; a++) key = key * this.divisions + this.binAlong(a, x);
    let found = this.bins.get(key);
    if (!found) {
      const { reach } = this.own;
      const bin = reach.map((_, n) => {
        const a = n % 3;
        return (
          reach[a] + ((this.binAlong(a, x) + (n < 3 ? 0 : 1)) * (reach[a + 3] - reach[a])) / this.divisions
        );
      });
      found = this.meeting(bin, this.all);
      this.bins.set(key, found);
    }
    return found;
  }

  private binAlong(a: number, x: Float64Array): number {
    const { reach } = this.own;
    const bin = Math.floor((this.divisions * (x[a] - reach[a])) / (reach[a + 3] - reach[a]));
    return Math.max(0, Math.min(this.divisions - 1, bin));
  }

  private meeting(region: Float64Array, candidates: number[]): number[] {
    return candidates.filter((n) => {
      const { shifts, reach, patch } = this.geometries[n];
      return shifts.some((shift, k) =>
        intersects(k === 0 ? region : shifted(region, shift), reach, patch.layout.dimension),
      );
    });
  }
}
