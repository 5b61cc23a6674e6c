import { movement } from '../../geometry/motion.ts';
import { forEachPoint, tripleOf, vertexIndex } from '../../grid/layout.ts';
import { packExchange } from '../../grid/overset/exchanges.ts';
import { dilate } from '../../grid/overset/neighbourhood.ts';
import { type Exchange, type OversetGrid, type Patch, PointKind } from '../../grid/overset-grid.ts';
import {
  copyToImages,
  countPoints,
  layEndToEnd,
  patchPosition,
  positionOf,
  realBox,
} from '../../grid/patch.ts';
import { geometriesOf, type PatchGeometry } from '../../grid/patch-geometry.ts';
import { placedPatch } from '../../grid/placed-patch.ts';
import type { Stencil } from '../../grid/stencil.ts';
import { bestStencil, type StencilRule } from '../../grid/stencil-choice.ts';
import { coarsenPatch, copyMask, finestPatch, type LevelPatch, reshapedPatch } from './coarse-patch.ts';

/** One level at one time. */
export interface LevelGrid {
  grid: OversetGrid;
  /** By patch, the interpolation points that lie outside the domain. */
  strays: Set<number>[];
}

/** How a level is made from the one above. */
export interface Coarsening {
  /** Its patches as they stood at the start. */
  shapes: LevelPatch[];
  rules: StencilRule[];
  /**
   * Whether points that were interpolated are now solved for, so that the overlap keeps pace with the cells. The
   * overlap of a wide stencil is enough as it is, and more of it would make a cycle four times less effective.
   */
  widens: boolean;
}

export interface CoarseGrid extends LevelGrid {
  coarsening: Coarsening;
}

interface Donor extends Stencil {
  patch: number;
}

interface Neighbour {
  point: number;
  offset: number[];
}

/** A grid of this size goes to the direct solver. */
const COARSE_ENOUGH = 1500;
/** The factors of a grid that deforms serve for one step only, so it pays to go further. */
const COARSE_ENOUGH_DEFORMING = 300;
/** A level must have at most this share of the points of the one above. */
const WORTHWHILE = 0.75;
/** In cells. */
const WALL_SLACK = 0.25;
/** From the best to the least that will do. Coarse levels need only be roughly right. */
const RULES: StencilRule[] = [
  { width: 3, fringeWeight: 0.3 },
  { width: 2, fringeWeight: 0.6 },
  { width: 2, fringeWeight: 0.9 },
];
/** In 3D, levels from this one down interpolate linearly, which keeps the factors of the coarsest small. */
const LINEAR_FROM = 2;
/** A point outside the domain takes its value from this far along the way to its neighbour. */
const RETREATS = [0.25, 0.5, 0.75, 1];

/**
 * Ever coarser versions of a grid, made from its mask with no new cutting of holes, as in Henshaw,
 * "On Multigrid for Overlapping Grids". The cell counts need not be even.
 */
export function coarseGrids(finest: OversetGrid): CoarseGrid[] {
  const moves = finest.patches.some(({ pose }) => pose);
  const levels: CoarseGrid[] = [];
  let [fine, shapes] = [finestLevel(finest), finest.patches.map(finestPatch)];
  const enough = finest.patches.some(({ pose }) => pose?.walls) ? COARSE_ENOUGH_DEFORMING : COARSE_ENOUGH;
  while (solvedPoints(fine.grid) > enough) {
    const { patches, spec } = fine.grid;
    shapes = shapes.map((shape, n) => coarsenPatch(shape, patches[n], moves));
    const rules = finest.dimension === 3 && levels.length >= LINEAR_FROM ? RULES.slice(1) : RULES;
    const attempt = (widens: boolean): CoarseGrid | undefined => {
      const coarsening = { shapes, rules, widens };
      const { level, stranded } = deriveLevel(fine, coarsening, finest, finest);
      return stranded > 0 || losesSight(fine.grid, level.grid) ? undefined : { ...level, coarsening };
    };
    const coarse = (spec.layers > 1 ? attempt(false) : undefined) ?? attempt(true);
    if (!coarse || solvedPoints(coarse.grid) > WORTHWHILE * solvedPoints(fine.grid)) break;
    levels.push(coarse);
    fine = coarse;
  }
  return levels;
}

export function finestLevel(grid: OversetGrid): LevelGrid {
  return { grid, strays: grid.patches.map(() => new Set()) };
}

/**
 * The level below another, with its patches moved as the finest have from `start` to `present`. Points that find
 * no donor are counted, and copy a neighbour.
 */
export function deriveLevel(
  fine: LevelGrid,
  { shapes, rules, widens }: Coarsening,
  start: OversetGrid,
  present: OversetGrid,
): { level: LevelGrid; stranded: number } {
  const patches = shapes.map((shape, n) => {
    const [from, to] = [start.patches[n].pose, present.patches[n].pose];
    const drawn = to?.walls ? reshapedPatch(shape, present.patches[n]) : shape.patch;
    const patch = placedPatch(drawn, from && to && { ...to, placement: movement(from, to) });
    copyMask(patch, shape.axes, fine.grid.patches[n], (point) => widens && !fine.strays[n].has(point));
    return patch;
  });
  const size = layEndToEnd(patches);
  const { dimension } = start;
  const { exchanges, strays, stranded } = connect(patches, rules);
  const spec = { ...start.spec, layers: 1, order: undefined, interpolationWidth: 3 };
  const grid = { spec, dimension, patches, size, exchanges, orphans: [], diagnostics: [] };
  return { level: { grid, strays }, stranded };
}

function solvedPoints({ patches }: OversetGrid): number {
  return patches.reduce((sum, patch) => sum + countPoints(patch, PointKind.discretization), 0);
}

/** Whether a body has slipped between the points of the grid around it, which then hears nothing of it. */
function losesSight(fine: OversetGrid, coarse: OversetGrid): boolean {
  const isLost = (role: 'donor' | 'receiver', patch: number): boolean =>
    fine.exchanges.some((exchange) => exchange[role] === patch) &&
    !coarse.exchanges.some((exchange) => exchange[role] === patch);
  return coarse.patches.some(
    (patch, n) =>
      countPoints(patch, PointKind.discretization) > 0 && (isLost('donor', n) || isLost('receiver', n)),
  );
}

function connect(
  patches: Patch[],
  rules: StencilRule[],
): { exchanges: Exchange[]; strays: Set<number>[]; stranded: number } {
  const fringes = patches.map(markFringe);
  const geometries = geometriesOf(patches);
  const exchanges: Exchange[] = [];
  const strays = patches.map(() => new Set<number>());
  let stranded = 0;
  const x = new Float64Array(3);
  for (const [receiver, patch] of patches.entries()) {
    const found = fringes[receiver].map((point): [number, Donor] => {
      patchPosition(x, patch, point);
      const direct = findDonor(geometries, receiver, x, rules);
      if (direct) return [point, direct];
      strays[receiver].add(point);
      const neighbours = solvedNeighbours(patch, point);
      const nearby = findDonorNearby(geometries, receiver, x, neighbours, rules);
      if (nearby) return [point, nearby];
      stranded++;
      const vertex = vertexIndex(patch.layout, neighbours[0].point);
      return [point, { patch: receiver, s: vertex, corner: vertex, width: 1 }];
    });
    for (const [donor, group] of Map.groupBy(found, ([, { patch }]) => patch)) {
      exchanges.push({ receiver, donor, ...packExchange(patches[donor], group) });
    }
  }
  return { exchanges, strays, stranded };
}

function markFringe(patch: Patch): number[] {
  const needed = dilate(patch.mask, patch);
  const fringe: number[] = [];
  forEachPoint(patch.layout, realBox(patch), (point) => {
    if (!needed[point] || patch.mask[point] !== PointKind.unused) return;
    patch.mask[point] = PointKind.interpolation;
    fringe.push(point);
  });
  copyToImages(patch.mask, patch);
  return fringe;
}

function findDonor(
  geometries: PatchGeometry[],
  receiver: number,
  x: Float64Array,
  rules: StencilRule[],
): Donor | undefined {
  const holders = geometries.flatMap((geometry, patch) => {
    const s = new Float64Array(3);
    return patch !== receiver && geometry.locate(s, x, WALL_SLACK) ? [{ patch, s }] : [];
  });
  for (const rule of rules) {
    let best: (Donor & { cost: number }) | undefined;
    for (const { patch, s } of holders) {
      const stencil = bestStencil(geometries[patch].patch, s, rule);
      if (stencil && (!best || stencil.cost <= best.cost)) best = { patch, ...stencil };
    }
    if (best) return best;
  }
  return undefined;
}

/** The nearest first. */
function solvedNeighbours(patch: Patch, point: number): Neighbour[] {
  const { layout } = patch;
  const vertex = vertexIndex(layout, point);
  const reach = (steps: number) => tripleOf((m) => (m < layout.dimension ? vertex[m] + steps : 0));
  const x = positionOf(patch, point);
  const neighbours: Neighbour[] = [];
  forEachPoint(layout, { first: reach(-1), last: reach(1) }, (other) => {
    if (patch.mask[other] === PointKind.discretization)
      neighbours.push({ point: other, offset: positionOf(patch, other).map((to, a) => to - x[a]) });
  });
  return neighbours.sort((a, b) => Math.hypot(...a.offset) - Math.hypot(...b.offset));
}

function findDonorNearby(
  geometries: PatchGeometry[],
  receiver: number,
  x: Float64Array,
  neighbours: Neighbour[],
  rules: StencilRule[],
): Donor | undefined {
  for (const { offset } of neighbours) {
    for (const share of RETREATS) {
      const retreated = x.map((from, a) => from + share * (offset[a] ?? 0));
      const donor = findDonor(geometries, receiver, retreated, rules);
      if (donor) return donor;
    }
  }
  return undefined;
}
