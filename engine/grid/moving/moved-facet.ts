import type { Bounds } from '../../geometry/bounds.ts';
import type { Facet, Plane } from '../overset/facets.ts';
import type { Triple } from '../overset-grid.ts';
import type { PatchGeometry } from '../patch-geometry.ts';

type Coordinates = [number, number, number];
type MovedPlane = { normal: Coordinates; offset: number };

const UNMOVED = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);

const anyPoint = (): Coordinates => [Number.NaN, Number.NaN, Number.NaN];
const anyPlane = (): MovedPlane => ({ normal: anyPoint(), offset: Number.NaN });

/** One facet after another of a face as it was drawn, each taken to where the face is now. It allocates nothing. */
export class MovedFacet implements Facet {
  corners: Coordinates[];
  source: Facet['source'];
  plane = anyPlane();
  rim: MovedPlane[];
  rounding = Number.NaN;
  thickness = Number.NaN;
  tolerance = Number.NaN;
  bounds = new Float64Array(6);
  private readonly rows: Float64Array;

  constructor(geometry: PatchGeometry, face: number, shift: Triple) {
    const length = geometry.patch.layout.dimension;
    this.corners = Array.from({ length }, anyPoint);
    this.rim = Array.from({ length }, anyPlane);
    this.source = { geometry, face, shift, middle: shift };
    this.rows = (geometry.placement?.rows ?? UNMOVED).map((entry, n) =>
      n % 4 === 3 ? entry + shift[n >> 2] : entry,
    );
  }

  follow(drawn: Facet): void {
    const { rows, bounds, corners } = this;
    const margin = drawn.thickness + drawn.tolerance;
    for (let n = 0; n < corners.length; n++) {
      const from = drawn.corners[n];
      for (let a = 0; a < 3; a++) {
        const x =
          rows[4 * a] * from[0] + rows[4 * a + 1] * from[1] + rows[4 * a + 2] * from[2] + rows[4 * a + 3];
        corners[n][a] = x;
        if (n === 0 || x - margin < bounds[a]) bounds[a] = x - margin;
        if (n === 0 || x + margin > bounds[a + 3]) bounds[a + 3] = x + margin;
      }
      this.turn(this.rim[n], drawn.rim[n], corners[n]);
    }
    const first = corners[0];
    this.turn(this.plane, drawn.plane, first);
    this.source.middle = drawn.source.middle;
    this.rounding = drawn.rounding + 1e-14 * Math.sqrt(first[0] ** 2 + first[1] ** 2 + first[2] ** 2);
    this.thickness = drawn.thickness;
    this.tolerance = drawn.tolerance;
  }

  /** Writes bounds for all that was drawn within others. */
  placeBounds(out: Bounds, drawn: Bounds): void {
    const { rows } = this;
    for (let a = 0; a < 3; a++) {
      out[a] = out[a + 3] = rows[4 * a + 3];
      for (let m = 0; m < 3; m++) {
        const entry = rows[4 * a + m];
        out[a] += entry * drawn[entry > 0 ? m : m + 3];
        out[a + 3] += entry * drawn[entry > 0 ? m + 3 : m];
      }
    }
  }

  private turn(plane: MovedPlane, { normal }: Plane, through: Coordinates): void {
    const { rows } = this;
    let offset = 0;
    for (let a = 0; a < 3; a++) {
      plane.normal[a] = rows[4 * a] * normal[0] + rows[4 * a + 1] * normal[1] + rows[4 * a + 2] * normal[2];
      offset += plane.normal[a] * through[a];
    }
    plane.offset = offset;
  }
}
