import { grown, intersects, shifted } from '../../geometry/bounds.ts';
import { Outline } from '../../geometry/curve/outline.ts';
import { vertexOf } from '../../geometry/curve/polyline.ts';
import { indexOfLeast } from '../../geometry/extremes.ts';
import type { PlanarShape } from '../../geometry/shape.ts';
import type { Triple } from '../overset-grid.ts';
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
import { buildStrip } from './strip.ts';
import { buildWall, type Wall } from './wall.ts';

function moved(outline: Outline, [dx, dy]: Triple): Outline {
  if (dx === 0 && dy === 0) return outline;
  const { x, y } = outline.line;
  return new Outline({ x: x.map((value) => value + dx), y: y.map((value) => value + dy), closed: true });
}

/** The distance from each point of a wall to another body, or `reach` where it is further. */
function gapsTo(
  { body, outline }: Wall,
  other: Outline,
  name: string,
  reach: number,
  sizes: Sizes,
): Float64Array {
  const { line } = outline;
  const [crossing] = outline.crossings(other);
  if (crossing !== undefined) throw overlapError(body, name, 'crossing', vertexOf(line, crossing));
  if (other.encloses(line.x[0], line.y[0])) throw overlapError(body, name, 'inside', vertexOf(line, 0));
  const gaps = line.x.map((x, i) => other.distanceTo(x, line.y[i], reach));
  const nearest = indexOfLeast(gaps);
  requireGap(body, name, gaps[nearest], vertexOf(line, nearest), sizes);
  return gaps;
}

/** A strip for each body of a 2D domain. */
export function layOutPlanarBodies(spec: AutomaticSpec, bodies: PlanarShape[], sizes: Sizes): BodyLayout[] {
  const walls = bodies.map((body) => buildWall(body, sizes, spec.cornerRadius));
  const thickness = sizes.overlapCells * sizes.surface;
  const reach = thickness / SHARE_OF_GAP_TO_IMAGE;
  const shifts = shiftsOf(spec.domain);
  return walls.map((wall) => {
    const { body, outline, warnings } = wall;
    const { distances: gaps, refinements } = boundaryGaps(
      body,
      [outline.line.x, outline.line.y],
      spec.domain,
      sizes,
    );
    const room = gaps.map(() => thickness);
    const near = grown(outline.bounds, reach);
    for (const other of walls) {
      for (const shift of shifts.slice(other === wall ? 1 : 0)) {
        if (!intersects(near, shifted(other.outline.bounds, shift), 2)) continue;
        const name = neighbourName(body, other.body, other === wall);
        gapsTo(wall, moved(other.outline, shift), name, reach, sizes).forEach((gap, i) => {
          if (other === wall) room[i] = Math.min(room[i], SHARE_OF_GAP_TO_IMAGE * gap);
          else if (gap < reach) gaps[i] = Math.min(gaps[i], gap);
        });
      }
    }
    const strip = buildStrip(wall, { gaps, room }, sizes);
    return {
      components: [strip.component],
      bounds: outline.bounds,
      refinements: [...refinements, ...strip.refinements],
      warnings,
    };
  });
}
