import { type Bounds, boundsAround, grown, intersects, shifted } from '../../geometry/bounds.ts';
import { leastOf } from '../../geometry/extremes.ts';
import type { SolidShape } from '../../geometry/shape.ts';
import { type Surface, samplesOf } from '../../geometry/solid/surface.ts';
import { plus, type Vector } from '../../geometry/vector.ts';
import { bodyGrids, surfaceOf } from '../body-grids.ts';
import type { AutomaticSpec, BodyLayout } from './automatic-spec.ts';
import {
  boundaryGaps,
  neighbourName,
  overlapError,
  requireGap,
  SHARE_OF_GAP_TO_IMAGE,
  shiftsOf,
} from './gaps.ts';
import type { Sizes } from './sizes.ts';
import { closestApproach, encloses } from './surface-gap.ts';

export interface Solid {
  body: SolidShape;
  surface: Surface;
  samples: Vector[];
  bounds: Bounds;
}

const SAMPLES = { rounds: 48, alongs: 96 };
/** Surfaces nearer than this share of a wall cell meet. */
const TOUCHING = 0.01;

export function surveySolid(body: SolidShape): Solid {
  const surface = surfaceOf(body);
  const samples = samplesOf(surface, SAMPLES.rounds, SAMPLES.alongs);
  return { body, surface, samples, bounds: boundsAround(samples) };
}

function gapBetween(solid: Solid, other: Solid, shift: Vector, sizes: Sizes): number {
  const name = neighbourName(solid.body, other.body, solid === other);
  const surface: Surface = { ...other.surface, at: (u, v) => plus(other.surface.at(u, v), shift) };
  const { gap, position } = closestApproach(solid.surface, surface);
  if (gap < TOUCHING * sizes.wall) throw overlapError(solid.body, name, 'crossing', position);
  if (encloses(surface, solid.samples[0])) throw overlapError(solid.body, name, 'inside', position);
  requireGap(solid.body, name, gap, position, sizes);
  return gap;
}

/** A shell for each body of a 3D domain. A shell has one cell size, so a narrow gap refines all of it. */
export function layOutSolidBodies(spec: AutomaticSpec, solids: Solid[], sizes: Sizes): BodyLayout[] {
  const lines = Math.ceil(sizes.overlapCells);
  const shifts = shiftsOf(spec.domain);
  return solids.map((solid) => {
    const wall = [0, 1, 2].map((a) => Float64Array.from(solid.samples, (point) => point[a]));
    const { distances } = boundaryGaps(solid.body, wall, spec.domain, sizes);
    let outerSpacing = Math.min(sizes.surface, leastOf(distances) / sizes.overlapCells);
    let room = Infinity;
    const near = grown(solid.bounds, (lines * sizes.surface) / SHARE_OF_GAP_TO_IMAGE);
    for (const other of solids) {
      for (const shift of shifts.slice(other === solid ? 1 : 0)) {
        if (!intersects(near, shifted(other.bounds, shift), 3)) continue;
        const gap = gapBetween(solid, other, shift, sizes);
        if (other === solid) room = Math.min(room, SHARE_OF_GAP_TO_IMAGE * gap);
        else outerSpacing = Math.min(outerSpacing, gap / sizes.overlapCells);
      }
    }
    const shell = bodyGrids(solid.body, { wallSpacing: sizes.wall, outerSpacing, lines, room });
    const refinements = [{ bounds: shell.bounds, spacing: shell.outerSpacing }];
    return { components: shell.components, bounds: solid.bounds, refinements, warnings: [] };
  });
}
