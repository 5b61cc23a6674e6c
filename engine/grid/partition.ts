import { cellAt, forEachPoint, localIndex, vertexBox, vertexIndex } from './layout.ts';
import { Neighbours } from './neighbours.ts';
import { type OversetGrid, type Patch, PointKind } from './overset-grid.ts';
import { patchPosition } from './patch.ts';
import { geometriesOf, type PatchGeometry } from './patch-geometry.ts';
import { locateFrom } from './wall-correction.ts';

const COARSER = -1;
const FINER = 1;

/**
 * One patch's part in a partition of unity. Each patch has a presence b that falls smoothly from 1 at its
 * discretization points to 0 at all others. Taken from coarse to fine, each claims b times what is left,
 * so that a finer grid always resolves the ramp that it must make up. The claims are scaled to sum to 1.
 */
export class PatchShare {
  readonly geometry: PatchGeometry;
  private readonly geometries: PatchGeometry[];
  private readonly neighbours: Neighbours;
  /** For each patch: COARSER than this one, FINER, or 0 if it shares nothing with it. */
  private readonly ranks: number[];
  private readonly s = new Float64Array(3);

  constructor(geometry: PatchGeometry, geometries: PatchGeometry[], ranks: number[]) {
    this.geometry = geometry;
    this.geometries = geometries;
    this.neighbours = new Neighbours(geometries, geometry);
    this.ranks = ranks;
  }

  /** The share at the point x, which has the index coordinates s in this patch. */
  at(s: Float64Array, x: Float64Array): number {
    const own = presence(this.geometry.patch, s);
    if (own === 0) return 0;
    const left = this.leftBy(COARSER, s, x);
    if (own === 1 || left === 0) return left;
    return (left * own) / (1 - left * (1 - own) * this.leftBy(FINER, s, x));
  }

  /** By local index, 1 at the vertices where this patch counts alone. */
  soleVertices(): Uint8Array {
    const { patch } = this.geometry;
    const sole = patch.mask.map((kind) => (kind === PointKind.discretization ? 1 : 0));
    if (!this.ranks.includes(COARSER)) return sole;
    const [index, x] = [new Float64Array(3), new Float64Array(3)];
    forEachPoint(patch.layout, vertexBox(patch.layout), (point, i, j, k) => {
      if (!sole[point]) return;
      index[0] = i;
      index[1] = j;
      index[2] = k;
      patchPosition(x, patch, point);
      if (this.leftBy(COARSER, index, x) < 1) sole[point] = 0;
    });
    return sole;
  }

  private leftBy(rank: number, index: Float64Array, x: Float64Array): number {
    let left = 1;
    for (const n of this.neighbours.near(x)) {
      const other = this.geometries[n];
      if (this.ranks[n] === rank && locateFrom(this.s, other, x, this.geometry, index, true))
        left *= 1 - presence(other.patch, this.s);
    }
    return left;
  }
}

export function partitionOfUnity(grid: OversetGrid): PatchShare[] {
  const geometries = geometriesOf(grid.patches);
  // Grids with poles have no fringe of vertices. Each shell then claims all that it covers, as if it were the coarser.
  const sizes = geometries.map((geometry, n) =>
    grid.spec.poles && n === 0 ? 0 : fringeCellVolume(grid, geometry, n),
  );
  const domains = domainsOf(grid);
  return geometries.map((geometry, n) => {
    const ranks = sizes.map((size, other) =>
      domains[other] === domains[n] ? Math.sign(sizes[n] - size || other - n) : 0,
    );
    return new PatchShare(geometry, geometries, ranks);
  });
}

/** The mean size of a patch's cells at its interpolation points, which is where its presence falls. */
function fringeCellVolume(grid: OversetGrid, geometry: PatchGeometry, patch: number): number {
  let sum = 0;
  let count = 0;
  for (const { receiver, points } of grid.exchanges) {
    if (receiver !== patch) continue;
    for (const point of points) sum += geometry.cellVolume(vertexIndex(geometry.patch.layout, point));
    count += points.length;
  }
  return count === 0 ? Number.MAX_VALUE : sum / count;
}

/** A label for each patch, equal among those that exchanges join. Separate domains that touch share nothing. */
function domainsOf(grid: OversetGrid): number[] {
  let labels = grid.patches.map((_, n) => (grid.spec.poles ? 0 : n));
  for (const { receiver, donor } of grid.exchanges) {
    const [from, to] = [labels[receiver], labels[donor]];
    labels = labels.map((label) => (label === from ? to : label));
  }
  return labels;
}

/** Blends the corners of the cell at s with the smooth step 3t² - 2t³, so that the slope is continuous. */
function presence({ layout, mask }: Patch, s: Float64Array): number {
  const { cells, strides, dimension } = layout;
  const i = cellAt(s[0], cells[0]);
  const j = cellAt(s[1], cells[1]);
  const k = dimension === 3 ? cellAt(s[2], cells[2]) : 0;
  const point = localIndex(layout, i, j, k);
  const u = smoothStep(s[0] - i);
  const v = smoothStep(s[1] - j);
  const bottom = blendSquare(mask, point, strides[1], u, v);
  if (dimension === 2) return bottom;
  return bottom + smoothStep(s[2] - k) * (blendSquare(mask, point + strides[2], strides[1], u, v) - bottom);
}

function blendSquare(mask: Uint8Array, point: number, stride: number, u: number, v: number): number {
  const near = blendEdge(mask, point, u);
  return near + v * (blendEdge(mask, point + stride, u) - near);
}

function blendEdge(mask: Uint8Array, point: number, u: number): number {
  const start = mask[point] === PointKind.discretization ? 1 : 0;
  return start + u * ((mask[point + 1] === PointKind.discretization ? 1 : 0) - start);
}

function smoothStep(t: number): number {
  return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
}
