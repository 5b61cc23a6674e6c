// The cells of a grid as polygons in a plane: all of a 2D grid, or a slice of a 3D one.
import type { GridView, PatchView } from '../../engine/grid/grid-view.ts';
import { PointKind } from '../../engine/grid/overset-grid.ts';

/** It lies at `share` of the way between two vertices, which are counted through the whole grid. */
export interface Corner {
  x: number;
  y: number;
  from: number;
  to: number;
  share: number;
}

export interface Polygon {
  patch: number;
  /** In order round it. */
  corners: Corner[];
}

export interface Extent {
  low: number[];
  high: number[];
}

/** Bodies smaller than this share of the domain are shown closer, with this many of their sizes round them. */
const CLOSE_UP = { below: 0.1, margin: 1.5 };
/** Corner n of a cell lies one step along the axes whose bits are set in n. */
const EDGES = [1, 2, 4].flatMap((bit) =>
  [0, 1, 2, 3, 4, 5, 6, 7].flatMap((n) => (n & bit ? [] : [[n, n | bit]])),
);

function extentOf(patches: PatchView[], counts: (patch: PatchView, vertex: number) => boolean): Extent {
  const extent = { low: Array(3).fill(Infinity), high: Array(3).fill(-Infinity) };
  for (const patch of patches)
    patch.mask.forEach((kind, vertex) => {
      if (kind === PointKind.unused || !counts(patch, vertex)) return;
      for (let axis = 0; axis < 3; axis++) {
        extent.low[axis] = Math.min(extent.low[axis], patch.vertices[3 * vertex + axis]);
        extent.high[axis] = Math.max(extent.high[axis], patch.vertices[3 * vertex + axis]);
      }
    });
  return extent;
}

function isOnBoundary({ counts, faces }: PatchView, vertex: number): boolean {
  const index = [
    vertex % counts[0],
    Math.floor(vertex / counts[0]) % counts[1],
    Math.floor(vertex / counts[0] / counts[1]),
  ];
  return faces.some(
    ({ kind }, face) => kind === 'boundary' && index[face >> 1] === (face % 2) * (counts[face >> 1] - 1),
  );
}

function sizeOf({ low, high }: Extent): number {
  return Math.max(...high.map((end, axis) => end - low[axis]));
}

/** What to show, and the height at which to slice it: through the middle of the bodies, if there are any. */
export function framingOf(grids: GridView[]): Extent & { height: number } {
  const patches = grids.flatMap((grid) => grid.patches);
  const whole = extentOf(patches, () => true);
  const inner = patches.filter(
    (patch) => !patch.level && sizeOf(extentOf([patch], () => true)) < 0.8 * sizeOf(whole),
  );
  const bodies = extentOf(inner, isOnBoundary);
  const size = sizeOf(bodies);
  const { low, high } = size > 0 ? bodies : whole;
  const breadth = Math.min(whole.high[0] - whole.low[0], whole.high[1] - whole.low[1]);
  const height = (low[2] + high[2]) / 2;
  if (!(size > 0 && size < CLOSE_UP.below * breadth)) return { ...whole, height };
  const reach = (axis: number): number => CLOSE_UP.margin * size * (axis === 0 ? 2 : 1);
  return {
    low: whole.low.map((end, axis) => Math.max(end, low[axis] - reach(axis))),
    high: whole.high.map((end, axis) => Math.min(end, high[axis] + reach(axis))),
    height,
  };
}

function inOrder(corners: Corner[]): Corner[] {
  const [x, y] = (['x', 'y'] as const).map(
    (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length,
  );
  const angle = (corner: Corner): number => Math.atan2(corner.y - y, corner.x - x);
  return corners.sort((a, b) => angle(a) - angle(b));
}

/** Cells that touch a hole are left out. Patches come in the order in which they cover each other. */
export function* polygonsOf({ dimension, patches }: GridView, height: number): Generator<Polygon> {
  let start = 0;
  for (const [patch, { counts, vertices, mask }] of patches.entries()) {
    const [ni, nj, nk] = counts;
    const square = [0, 1, ni, ni + 1];
    const offsets = dimension === 2 ? square : [...square, ...square.map((offset) => offset + ni * nj)];
    const between = (from: number, to: number, share: number): Corner => {
      const [x, y] = [0, 1].map(
        (axis) => (1 - share) * vertices[3 * from + axis] + share * vertices[3 * to + axis],
      );
      return { x, y, from: start + from, to: start + to, share };
    };
    const above = (vertex: number): number => vertices[3 * vertex + 2] - height;
    const crossing = (from: number, to: number): Corner[] =>
      above(from) > 0 === above(to) > 0 ? [] : [between(from, to, above(from) / (above(from) - above(to)))];
    for (let cell = 0; cell < ni * nj * Math.max(1, nk - 1); cell++) {
      if (cell % ni === ni - 1 || Math.floor(cell / ni) % nj === nj - 1) continue;
      if (offsets.some((offset) => mask[cell + offset] === PointKind.unused)) continue;
      if (dimension === 2)
        yield { patch, corners: [0, 1, 3, 2].map((n) => between(cell + square[n], cell + square[n], 0)) };
      else if (offsets.some((offset) => above(cell + offset) > 0 !== above(cell) > 0))
        yield {
          patch,
          corners: inOrder(EDGES.flatMap(([a, b]) => crossing(cell + offsets[a], cell + offsets[b]))),
        };
    }
    start += mask.length;
  }
}
