import { type Bounds, diagonalOf, emptyBounds, grown, includePoint } from '../../geometry/bounds.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { tripleOf } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { type PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';
import { centreStencil, isExplicit } from '../stencil-choice.ts';

/** The most voxels that a distance is counted to. */
const FAR = 127;
/** In voxels, a distance that is sure of its sign and of no more. */
const SLIVER = 1e-9;
const VOXELS_PER_POINT = 16;
const MOST_VOXELS = 1 << 23;
/** The edge of the covered region is cut into so many pieces to a cell, in 2D and in 3D, and at least so many. */
const PIECES = { perCell: { 2: 2, 3: 1 }, least: 48 };
/** A piece strays from the box of its corners by less than this share of the box's diagonal. */
const BULGE = 0.1;

/**
 * A raster that says where a patch without holes has a centred stencil of discretization points, in the frame in
 * which it was drawn. Only in a thin band round the edge of that region must its mapping be inverted to tell.
 */
export class CoverMap {
  private readonly lower: Bounds;
  private readonly scale: number;
  private readonly counts: Triple;
  /** The number of steps along the axes to a voxel that the edge may pass through. It is negative outside. */
  private readonly voxels: Int8Array;
  /** For each such number from -FAR up, the distance that it assures. */
  private readonly clearances: Float64Array;

  /** The mask of the patch must say the most that each point could be. */
  constructor(geometry: PatchGeometry, width: number) {
    const { reach, patch } = geometry;
    const { dimension, size } = patch.layout;
    const sides = tripleOf((a) => (a < dimension ? reach[a + 3] - reach[a] : 1));
    const voxels = Math.min(MOST_VOXELS, VOXELS_PER_POINT * size);
    this.scale = (voxels / (sides[0] * sides[1] * sides[2])) ** (1 / dimension);
    this.lower = reach.map((value, a) => (a < dimension ? value : 0));
    this.counts = tripleOf((a) => (a < dimension ? Math.ceil(sides[a] * this.scale) : 1));
    this.voxels = new Int8Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(FAR);
    this.clearances = Float64Array.from({ length: 2 * FAR + 1 }, (_, n) => {
      const clear = Math.max(SLIVER, Math.abs(n - FAR) - dimension) / Math.sqrt(dimension);
      return (Math.sign(n - FAR) * clear) / this.scale;
    });
    for (const piece of edgePieces(geometry, width)) this.markEdge(piece);
    for (let axis = 0; axis < dimension; axis++) this.measureAlong(axis);
    this.setSigns(geometry, width);
  }

  /**
   * Positive at a point that is surely covered, negative at one that surely is not, and 0 if in doubt. The same
   * holds of all points that are nearer to it than its magnitude. In 2D, z must be 0.
   */
  clearanceAt(x: Float64Array): number {
    const { lower, scale, counts } = this;
    const u = (x[0] - lower[0]) * scale;
    const v = (x[1] - lower[1]) * scale;
    const w = (x[2] - lower[2]) * scale;
    if (u >= 0 && u < counts[0] && v >= 0 && v < counts[1] && w >= 0 && w < counts[2])
      return this.clearances[FAR + this.voxels[(u | 0) + counts[0] * ((v | 0) + counts[1] * (w | 0))]];
    return -(Math.max(-u, u - counts[0], -v, v - counts[1], -w, w - counts[2]) + SLIVER) / scale;
  }

  private markEdge(region: Bounds): void {
    const { lower, scale, counts } = this;
    const voxel = (a: number, x: number): number =>
      Math.max(0, Math.min(counts[a] - 1, Math.floor((x - lower[a]) * scale)));
    const first = tripleOf((a) => voxel(a, region[a]));
    const last = tripleOf((a) => voxel(a, region[a + 3]));
    for (let k = first[2]; k <= last[2]; k++) {
      for (let j = first[1]; j <= last[1]; j++) {
        const row = counts[0] * (j + counts[1] * k);
        this.voxels.fill(0, row + first[0], row + last[0] + 1);
      }
    }
  }

  private measureAlong(axis: number): void {
    const { counts, voxels } = this;
    const stride = [1, counts[0], counts[0] * counts[1]][axis];
    const span = stride * counts[axis];
    for (let start = 0; start < voxels.length; start += span) {
      for (let n = start + stride; n < start + span; n++)
        voxels[n] = Math.min(voxels[n], voxels[n - stride] + 1);
      for (let n = start + span - stride - 1; n >= start; n--)
        voxels[n] = Math.min(voxels[n], voxels[n + stride] + 1);
    }
  }

  /** The edge does not pass through a run of voxels that are not 0, so one test settles each. */
  private setSigns(geometry: PatchGeometry, width: number): void {
    const { lower, scale, counts, voxels } = this;
    const [x, s, corner] = [new Float64Array(3), new Float64Array(3), new Int32Array(3)];
    for (let n = 0; n < voxels.length; n++) {
      if (voxels[n] === 0) continue;
      if (n % counts[0] !== 0 && voxels[n - 1] !== 0) {
        if (voxels[n - 1] < 0) voxels[n] *= -1;
        continue;
      }
      for (let a = 0, rest = n; a < 3; rest = Math.floor(rest / counts[a++]))
        x[a] = lower[a] + ((rest % counts[a]) + 0.5) / scale;
      const covers =
        geometry.locate(s, x, WALL_TOLERANCE) &&
        centreStencil(corner, geometry.patch, s, width) &&
        isExplicit(geometry.patch, corner, width);
      if (!covers) voxels[n] *= -1;
    }
  }
}

/** Boxes that between them hold the edge of the covered region, which is a box in index coordinates. */
function* edgePieces(geometry: PatchGeometry, width: number): Generator<Bounds> {
  const { layout, faces } = geometry.patch;
  const { cells, dimension, ghosts } = layout;
  const inset = (face: number): number => {
    if (isPeriodic(faces, face >> 1)) return 0;
    return faces[face].kind === 'overlap' ? ghosts + width / 2 - 1 : -WALL_TOLERANCE;
  };
  const x = new Float64Array(3);
  for (const face of faces.keys()) {
    const axis = face >> 1;
    const [u, v] = [0, 1, 2].filter((other) => other !== axis);
    const pieces = tripleOf((m) =>
      m < dimension && m !== axis ? Math.max(PIECES.least, PIECES.perCell[dimension] * cells[m]) : 1,
    );
    const along = (m: number, step: number): number =>
      m < dimension ? inset(2 * m) + ((cells[m] - inset(2 * m) - inset(2 * m + 1)) * step) / pieces[m] : 0;
    for (let j = 0; j < pieces[v]; j++) {
      for (let i = 0; i < pieces[u]; i++) {
        const bounds = emptyBounds();
        for (let corner = 0; corner < 2 ** (dimension - 1); corner++) {
          const step = (m: number): number => (m === u ? i + (corner & 1) : j + (corner >> 1));
          geometry.jacobianAt(
            tripleOf((m) => along(m, m === axis ? face & 1 : step(m))),
            x,
          );
          includePoint(bounds, x);
        }
        yield grown(bounds, BULGE * diagonalOf(bounds));
      }
    }
  }
}
