import { type Bounds, diagonalOf, emptyBounds, grown, includePoint } from '../../geometry/bounds.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { tripleOf } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { type PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';
import { centreStencil, isExplicit } from '../stencil-choice.ts';

export const Cover = { outside: 0, inside: 1, doubtful: 2 } as const;

const VOXELS_PER_POINT = 16;
const MOST_VOXELS = 1 << 23;
/** The edge of the covered region is cut into so many pieces to a cell, in 2D and in 3D, and at least so many. */
const PIECES = { perCell: { 2: 2, 3: 1 }, least: 48 };
/** A piece strays from the box of its corners by less than this share of the box's diagonal. */
const BULGE = 0.1;

/**
 * A raster that says where a patch without holes has a centred stencil of discretization points, in the frame in
 * which it was drawn. Only in the thin band of doubtful voxels must its mapping be inverted to tell.
 */
export class CoverMap {
  private readonly lower: Bounds;
  private readonly scale: number;
  private readonly counts: Triple;
  private readonly voxels: Uint8Array;

  /** The mask of the patch must say the most that each point could be. */
  constructor(geometry: PatchGeometry, width: number) {
    const { reach, patch } = geometry;
    const { dimension, size } = patch.layout;
    const sides = tripleOf((a) => (a < dimension ? reach[a + 3] - reach[a] : 1));
    const voxels = Math.min(MOST_VOXELS, VOXELS_PER_POINT * size);
    this.scale = (voxels / (sides[0] * sides[1] * sides[2])) ** (1 / dimension);
    this.lower = reach.map((value, a) => (a < dimension ? value : 0));
    this.counts = tripleOf((a) => (a < dimension ? Math.ceil(sides[a] * this.scale) : 1));
    this.voxels = new Uint8Array(this.counts[0] * this.counts[1] * this.counts[2]);
    for (const piece of edgePieces(geometry, width)) this.markDoubtful(piece);
    this.fillBetween(geometry, width);
  }

  /** In 2D, z must be 0. */
  at(x: Float64Array): number {
    const { lower, scale, counts } = this;
    const u = (x[0] - lower[0]) * scale;
    const v = (x[1] - lower[1]) * scale;
    const w = (x[2] - lower[2]) * scale;
    if (!(u >= 0 && u < counts[0] && v >= 0 && v < counts[1] && w >= 0 && w < counts[2]))
      return Cover.outside;
    return this.voxels[(u | 0) + counts[0] * ((v | 0) + counts[1] * (w | 0))];
  }

  private markDoubtful(region: Bounds): void {
    const { lower, scale, counts } = this;
    const voxel = (a: number, x: number): number =>
      Math.max(0, Math.min(counts[a] - 1, Math.floor((x - lower[a]) * scale)));
    const first = tripleOf((a) => voxel(a, region[a]));
    const last = tripleOf((a) => voxel(a, region[a + 3]));
    for (let k = first[2]; k <= last[2]; k++) {
      for (let j = first[1]; j <= last[1]; j++) {
        const row = counts[0] * (j + counts[1] * k);
        this.voxels.fill(Cover.doubtful, row + first[0], row + last[0] + 1);
      }
    }
  }

  /** No edge passes through a run of other voxels, so one test settles it. */
  private fillBetween(geometry: PatchGeometry, width: number): void {
    const { lower, scale, counts, voxels } = this;
    const [x, s, corner] = [new Float64Array(3), new Float64Array(3), new Int32Array(3)];
    for (let n = 0; n < voxels.length; n++) {
      if (voxels[n] === Cover.doubtful) continue;
      if (n % counts[0] !== 0 && voxels[n - 1] !== Cover.doubtful) {
        voxels[n] = voxels[n - 1];
        continue;
      }
      for (let a = 0, rest = n; a < 3; rest = Math.floor(rest / counts[a++]))
        x[a] = lower[a] + ((rest % counts[a]) + 0.5) / scale;
      const covers =
        geometry.locate(s, x, WALL_TOLERANCE) &&
        centreStencil(corner, geometry.patch, s, width) &&
        isExplicit(geometry.patch, corner, width);
      voxels[n] = covers ? Cover.inside : Cover.outside;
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
