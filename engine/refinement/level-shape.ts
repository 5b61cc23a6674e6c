import { type IndexBox, slab, tripleOf } from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import type { Hull } from './hull.ts';
import { type IndexSpace, indexSpaceOf } from './index-space.ts';
import { RunList } from './run-list.ts';
import { RunSet } from './run-set.ts';

/**
 * The points of one level of one component between two regrids. Its boxes are merged, so that a point which two
 * of them share exists once, and only the rim of the whole needs ghosts.
 */
export interface LevelShape {
  /** In cells of the level below. */
  boxes: IndexBox[];
  /** Those cells. */
  cover: RunSet;
  inBoxes: RunSet;
  /** The points of the boxes that have a whole stencil within the hull. */
  discretization: RunSet;
  /** Those and the interpolation points. */
  used: RunSet;
  /** The interpolation points at the edge of the hull, which look to other components. */
  fringe: RunSet;
  /** All that sweeps may visit: the boxes and their ghost lines, with holes and periodic images. */
  reached: RunSet;
  /** All that has a place in the arrays. A curvilinear level keeps more lines, from which to find its metrics. */
  stored: RunSet;
}

export function shapeLevel(
  base: Patch,
  hull: Hull,
  { ratio, factor }: { ratio: number; factor: number },
  boxes: IndexBox[],
): LevelShape {
  const { dimension, ghosts } = base.layout;
  const indices = indexSpaceOf(base, factor);
  const cover = RunSet.ofBoxes(dimension, boxes);
  const inBoxes = cover.spread(ratio, 0, ratio).wrapped(indices.periods);
  const near = inBoxes.grown(ghosts);
  const reached = withFaceGhosts(near.union(near.wrapped(indices.periods)), base, indices);
  const stored = base.cartesian ? reached : reached.grown(ghosts);
  return classified({ boxes, cover, inBoxes, reached, stored }, base, hull, factor);
}

/** Sorts the points by the hull. When grids move, only this changes between regrids. */
export function classified(
  points: Omit<LevelShape, 'discretization' | 'used' | 'fringe'>,
  base: Patch,
  hull: Hull,
  factor: number,
): LevelShape {
  const { ghosts } = base.layout;
  const { inBoxes, reached } = points;
  const real = reached.within(indexSpaceOf(base, factor).realBox);
  const baseCells =
    hull.holes.size > 0 ? real.coarsened(factor).grown(Math.ceil(ghosts / factor)) : hull.holes;
  const holes = hull.holes.intersection(baseCells);
  if (holes.size === 0) return { ...points, discretization: inBoxes, used: real, fringe: holes };
  const used = real.intersection(hull.whole.intersection(baseCells).spread(factor, 0, factor));
  const nearHoles = holes.spread(factor, ghosts - 1, factor + ghosts - 1);
  return {
    ...points,
    discretization: inBoxes.without(nearHoles),
    used,
    fringe: used.intersection(nearHoles),
  };
}

/** Ghost lines that just reach a boundary put points on it, and those need ghosts of their own. */
function withFaceGhosts(points: RunSet, { faces, layout }: Patch, { cells }: IndexSpace): RunSet {
  const { ghosts, dimension } = layout;
  const whole: IndexBox = {
    first: tripleOf((axis) => (axis < dimension ? -ghosts : 0)),
    last: tripleOf((axis) => (axis < dimension ? cells[axis] + ghosts : 0)),
  };
  let all = points;
  for (const [face, { kind }] of faces.entries()) {
    if (kind !== 'boundary') continue;
    const axis = face >> 1;
    const step = tripleOf((m) => (m === axis ? 2 * (face & 1) - 1 : 0));
    const added = new RunList();
    all.within(slab(whole, axis, (face & 1) * cells[axis])).forEachRun((first, last, j, k) => {
      for (let line = 1; line <= ghosts; line++)
        added.add(first + line * step[0], last + line * step[0], j + line * step[1], k + line * step[2]);
    });
    all = all.union(new RunSet(dimension, added));
  }
  return all;
}
