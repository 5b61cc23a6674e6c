import { grown } from '../../geometry/bounds.ts';
import { type IndexBox, localIndex } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { patchPosition, realPoint, vertexPosition } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { type Facet, heightAbove, isOver } from './facets.ts';

/** An edge that meets a wall at a cosine below this may have slipped between two overlapping pieces of it. */
const GRAZING = 0.3;

/** A grid edge that a wall severs. Its ends are real points. */
export interface Crossing {
  start: number;
  end: number;
  axis: number;
  /** Where the wall is, from 0 at the start to 1 at the end. */
  fraction: number;
  /** The end that lies behind the wall, or -1 if the edge only grazes it. */
  behind: number;
}

/** A piece of a wall that cuts a patch. */
export interface CutPlace {
  position: number[];
  source: Facet['source'];
}

const x = new Float64Array(3);
const y = new Float64Array(3);
/** Above the facet, of the vertices of the block in hand. */
let heights = new Float64Array(125);

/** Where one wall passes through one patch. It is in the patch's indices, so it holds while the two move as one. */
export class WallCut {
  /** Real points so near the wall that its facets cannot tell on which side they are. */
  readonly touched: number[] = [];
  readonly crossings: Crossing[] = [];
  /** Index coordinates of points of the wall. */
  readonly wallPoints: Triple[] = [];
  firstCut: CutPlace | undefined = undefined;
  /** Whether the patch has some of this wall too. */
  isShared = false;

  /** Takes in one piece of the wall. */
  cut(geometry: PatchGeometry, facet: Facet): void {
    const blocks = geometry.blocksNear(facet.bounds);
    if (blocks.length === 0) return;
    for (const block of blocks) this.cutBlock(geometry, facet, block, facet.thickness);
    for (let a = 0; a < 3; a++) x[a] = facet.corners[0][a];
    y[2] = 0;
    if (geometry.locate(y, x, 0, true)) this.wallPoints.push([y[0], y[1], y[2]]);
    if (this.crossings.length + this.wallPoints.length > 0)
      this.firstCut ??= { position: [...facet.corners[0]], source: { ...facet.source } };
  }

  /** Takes in a piece that the patch has too, within a tolerance. */
  follow(geometry: PatchGeometry, facet: Facet, tolerance: number): void {
    for (const block of geometry.blocksNear(grown(facet.bounds, tolerance)))
      this.cutBlock(geometry, facet, block, facet.thickness + tolerance);
  }

  private cutBlock(geometry: PatchGeometry, facet: Facet, block: IndexBox, thickness: number): void {
    if (!measureHeights(geometry, facet, block, thickness)) return;
    const { patch } = geometry;
    const { first, last } = block;
    const row = last[0] - first[0] + 1;
    const plane = row * (last[1] - first[1] + 1);
    const { rounding } = facet;
    let n = 0;
    for (let k = first[2]; k <= last[2]; k++) {
      for (let j = first[1]; j <= last[1]; j++) {
        for (let i = first[0]; i <= last[0]; i++, n++) {
          const point = localIndex(patch.layout, i, j, k);
          const height = heights[n];
          if (Math.abs(height) <= thickness) {
            patchPosition(x, patch, point);
            if (isOver(facet, x, facet.thickness)) this.touched.push(realPoint(patch, point));
          }
          if (i < last[0] && straddles(height, heights[n + 1], rounding))
            this.cutEdge(geometry, facet, point, 0, n, n + 1);
          if (j < last[1] && straddles(height, heights[n + row], rounding))
            this.cutEdge(geometry, facet, point, 1, n, n + row);
          if (k < last[2] && straddles(height, heights[n + plane], rounding))
            this.cutEdge(geometry, facet, point, 2, n, n + plane);
        }
      }
    }
  }

  /** `from` and `to` are the places of the edge's ends in the block. */
  private cutEdge(
    { patch }: PatchGeometry,
    facet: Facet,
    point: number,
    axis: number,
    from: number,
    to: number,
  ): void {
    const next = point + patch.layout.strides[axis];
    patchPosition(x, patch, point);
    y[2] = 0;
    patchPosition(y, patch, next);
    const drop = heights[from] - heights[to];
    const fraction = heights[from] / drop;
    let squaredLength = 0;
    for (let a = 0; a < 3; a++) {
      squaredLength += (y[a] - x[a]) * (y[a] - x[a]);
      y[a] = x[a] + fraction * (y[a] - x[a]);
    }
    if (!isOver(facet, y, facet.rounding)) return;
    const start = realPoint(patch, point);
    const end = realPoint(patch, next);
    const isClear = drop * drop > GRAZING * GRAZING * squaredLength;
    this.crossings.push({ start, end, axis, fraction, behind: isClear ? (drop < 0 ? start : end) : -1 });
  }
}

function straddles(one: number, other: number, rounding: number): boolean {
  if ((one > rounding && other > rounding) || (one < -rounding && other < -rounding)) return false;
  return Math.abs(one - other) > rounding;
}

/** False if the whole block lies on one side of the facet's plane, and further from it than `thickness`. */
function measureHeights(
  { patch }: PatchGeometry,
  { plane }: Facet,
  { first, last }: IndexBox,
  thickness: number,
): boolean {
  const count = (last[0] - first[0] + 1) * (last[1] - first[1] + 1) * (last[2] - first[2] + 1);
  if (count > heights.length) heights = new Float64Array(2 * count);
  let least = Infinity;
  let greatest = -Infinity;
  let n = 0;
  x[2] = 0;
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      for (let i = first[0]; i <= last[0]; i++) {
        vertexPosition(x, patch, i, j, k);
        const height = heightAbove(plane, x);
        if (height < least) least = height;
        if (height > greatest) greatest = height;
        heights[n++] = height;
      }
    }
  }
  return least <= thickness && greatest >= -thickness;
}
