import { emptyBounds, includePoint } from '../../geometry/bounds.ts';
import {
  blur,
  curvaturesOf,
  indexOn,
  limitSlope,
  type Polyline,
  vertexOf,
} from '../../geometry/curve/polyline.ts';
import { cellsAlong, divideLine } from '../../geometry/curve/spacing.ts';
import { leastOf } from '../../geometry/extremes.ts';
import type { FaceRoles } from '../../geometry/mapping-spec.ts';
import { march, shareOfDistance, stripThrough } from '../../geometry/planar/marching.ts';
import type { ComponentGridSpec } from '../grid-spec.ts';
import type { Refinement } from './automatic-spec.ts';
import { bodyError } from './gaps.ts';
import type { Sizes } from './sizes.ts';
import { requireFewCells, type Wall } from './wall.ts';

/** For each point of a wall. */
export interface Surroundings {
  /** The distance to the nearest other wall, which the strip may run through. */
  gaps: Float64Array;
  /** The most that the strip may be thick. */
  room: Float64Array;
}

export interface Strip {
  component: ComponentGridSpec;
  refinements: Refinement[];
}

const SMOOTHING = 0.5;
const LEAST_SINE = 0.35;
/** The angle that a cell of the wall may turn through. */
const TURN_PER_CELL = 0.3;
/** In background cells. A right-angled cove stays within it. */
const HIGHEST_CELL = 2.2;
const THICKNESS_SLOPE = 0.3;
/** Where marching folds, the next try goes this share of the way. */
const RETREAT = 0.7;
const MOST_TRIES = 16;

/** The cell size along the wall, such that cells have their proper size where they meet other grids. */
function sizesAlong(
  line: Polyline,
  curvatures: Float64Array,
  { gaps, room }: Surroundings,
  sizes: Sizes,
): Float64Array {
  const turn = TURN_PER_CELL / Math.max(sizes.resolution, 0.7);
  const wanted = curvatures.map((curvature, i) => {
    const spread = (distance: number): number => 1 + Math.max(curvature, 0) * distance;
    return Math.min(
      room[i] / sizes.overlapCells / spread(room[i]),
      gaps[i] / sizes.gapCells / spread(Math.min(gaps[i], room[i])),
      (curvature < 0 ? 2 * turn : turn) / Math.abs(curvature),
    );
  });
  return limitSlope(wanted, line, sizes.growth);
}

/** Layers that grow by a fixed factor, and are thin enough where they reach across the narrowest gap. */
function layersOf(
  wall: Wall,
  curvatures: Float64Array,
  gap: number,
  sizes: Sizes,
): { layers: number; ratio: number } {
  const thickness = sizes.overlapCells * sizes.surface;
  const radius = leastOf(curvatures.map((curvature) => (curvature > 0 ? 1 / curvature : Infinity)));
  // A rounded corner has shrunk with the resolution already.
  const edge = Math.min(radius, Math.max(wall.shrinkingRadius, radius / sizes.resolution));
  const acrossGap = gap / sizes.gapCells;
  const first = Math.min(sizes.wall, sizes.firstPerRadius * edge, acrossGap / 2);
  const growth = Math.min(
    sizes.growth,
    (sizes.surface - first) / thickness,
    gap < thickness ? (acrossGap - first) / gap : Infinity,
  );
  const ratio = 1 + (growth * thickness) / first;
  return {
    layers: Math.ceil(ratio < 1 + 1e-6 ? thickness / first : Math.log(ratio) / Math.log1p(growth)),
    ratio,
  };
}

/**
 * Marches a strip round a body. Where it folds or runs into itself, as in a slot, it is tried again thinner and
 * with smaller cells there, and asks the background to come closer.
 */
export function buildStrip(wall: Wall, surroundings: Surroundings, sizes: Sizes): Strip {
  const { line } = wall.outline;
  const curvatures = blur(curvaturesOf(line), true, 2);
  const { layers, ratio } = layersOf(wall, curvatures, leastOf(surroundings.gaps), sizes);
  const limits = surroundings.room.slice();
  const passes = Math.ceil(4 * sizes.resolution ** 2);
  for (let tries = 1; ; tries++) {
    const room = limitSlope(limits, line, THICKNESS_SLOPE);
    const along = sizesAlong(line, curvatures, { ...surroundings, room }, sizes);
    const cells = Math.ceil(cellsAlong(line, along)[along.length]);
    requireFewCells(wall.body, cells);
    const { line: start, sources } = divideLine(line, along, cells, passes);
    const distances = blur(
      start.x.map((_, i) => room[sources[i]]),
      true,
      passes,
    );
    const { fronts, folds } = march({
      wall: start,
      distances,
      layers,
      ratio,
      smoothing: SMOOTHING,
      ends: 'free',
      leastSine: LEAST_SINE,
      highestCell: HIGHEST_CELL / sizes.overlapCells,
    });
    if (folds.length === 0)
      return { component: componentOf(wall, fronts), refinements: refinementsOf(fronts, distances, sizes) };
    if (tries === MOST_TRIES) {
      const remedy = 'Widen the notch there, or use a smaller surface spacing.';
      throw bodyError(
        wall.body,
        'leaves no room for a grid along its wall',
        remedy,
        vertexOf(start, folds[0]),
      );
    }
    const reached = shareOfDistance(fronts.length / layers, ratio);
    for (const i of folds) {
      const limit = distances[i] * RETREAT * Math.max(reached, RETREAT / 2);
      limits[sources[i]] = Math.min(limits[sources[i]], limit);
    }
  }
}

function componentOf({ body }: Wall, fronts: Polyline[]): ComponentGridSpec {
  const faces: FaceRoles = [
    { kind: 'periodic' },
    { kind: 'periodic' },
    { kind: 'boundary', name: body.boundary },
    { kind: 'overlap' },
  ];
  const mapping = stripThrough(fronts, faces);
  return {
    node: body.node,
    name: body.name,
    mapping,
    cells: mapping.nativeCells,
    priority: 0,
    cutsHoles: true,
  };
}

function refinementsOf(fronts: Polyline[], distances: Float64Array, sizes: Sizes): Refinement[] {
  const edges = [fronts[0], fronts[fronts.length - 1]];
  return Array.from(distances, (distance, i) => {
    const bounds = emptyBounds();
    for (const edge of edges)
      for (const k of [i, indexOn(edge, i + 1)]) includePoint(bounds, [edge.x[k], edge.y[k], 0]);
    return { bounds, spacing: distance / sizes.overlapCells };
  });
}
