import type { Field } from '../../field/field.ts';
import type { Face } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { wallPeriod, wallPoints } from '../../grid/deforming/walls.ts';
import { isUsed, positionOf } from '../../grid/patch.ts';
import type { Chain } from './transfer.ts';

/** The real vertices of a named boundary in 2D, face after face and in order along each. Make it before the grid moves. */
export class InterfacePoints {
  readonly space: Space;
  readonly faces: Face[];
  readonly count: number;
  /** Global. */
  readonly indices: Int32Array;
  /** Their positions before any deformation. */
  readonly drawn: Vectors;
  /** One for each face. */
  readonly chains: Chain[];
  /** Where each face's points begin, and at last their count. */
  readonly starts: number[] = [0];

  constructor(space: Space, name: string) {
    this.space = space;
    this.faces = space.facesNamed([name]);
    const locals = this.faces.map(({ patch, axis, side }) => wallPoints(patch, 2 * axis + side));
    this.chains = this.faces.map(({ patch, axis, side }, n) => ({
      points: space.axes.map((a) => Float64Array.from(locals[n], (point) => positionOf(patch, point)[a])),
      period: wallPeriod(patch, 2 * axis + side),
      isUsed: locals[n].map((point) => isUsed(patch.mask[point])),
    }));
    this.indices = Int32Array.from(
      this.faces.flatMap(({ patch }, n) => locals[n].map((point) => patch.offset + point)),
    );
    for (const [n, { length }] of locals.entries()) this.starts.push(this.starts[n] + length);
    this.count = this.indices.length;
    this.drawn = space.axes.map((a) =>
      Float64Array.from(this.chains.flatMap(({ points }) => [...points[a]])),
    );
  }

  gather({ data }: Field, out: Float64Array = new Float64Array(this.count)): Float64Array {
    for (let n = 0; n < this.count; n++) out[n] = data[this.indices[n]];
    return out;
  }

  /** Periodic images are left for `space.interpolate`. */
  scatter(values: Float64Array, { data }: Field): void {
    for (let n = 0; n < this.count; n++) data[this.indices[n]] = values[n];
  }
}
