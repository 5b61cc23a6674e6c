import type { MotionSpec, Poses } from '../../geometry/motion.ts';
import { inverseOfRigid, place } from '../../geometry/placement.ts';
import { longest } from '../deforming/walls.ts';
import { forEachPoint, vertexBox } from '../layout.ts';
import type { OversetGrid, Patch } from '../overset-grid.ts';
import { positionOf } from '../patch.ts';
import { geometriesOf } from '../patch-geometry.ts';

/** A few points that stand for a moving patch, by which to tell how far it has gone. */
export interface Marker {
  patch: number;
  motions: MotionSpec[];
  /** Its outermost vertices along each axis, where they were drawn. */
  points: number[][];
  /** The size of its largest cells. */
  spacing: number;
}

/** The largest cell is looked for at one vertex in so many. */
const SAMPLING_STRIDE = 7;

export function motionMarkers({ patches, dimension }: OversetGrid): Marker[] {
  return patches.flatMap((patch, number) => {
    if (!patch.pose) return [];
    const back = inverseOfRigid(patch.pose.placement);
    const points = outermost(patch).map((point) => place(back, positionOf(patch, point)));
    let volume = 0;
    forEachPoint(patch.layout, vertexBox(patch.layout), (point, ...vertex) => {
      if (point % SAMPLING_STRIDE === 0)
        volume = Math.max(volume, geometriesOf(patches)[number].cellVolume(vertex));
    });
    return { patch: number, motions: patch.pose.motions, points, spacing: volume ** (1 / dimension) };
  });
}

export function posesOf({ patches }: OversetGrid): Poses {
  return patches.map(({ pose }) => pose);
}

/** The most cells of its own by which any patch is displaced from one pose to another. */
export function cellsBetween(markers: Marker[], from: Poses, to: Poses): number {
  let most = 0;
  for (const { patch, points, spacing } of markers) {
    const [before, after] = [from[patch], to[patch]];
    for (const [n, wall] of (after?.walls ?? []).entries())
      most = Math.max(most, longest(wall.displacement, before?.walls?.[n].displacement) / spacing);
    for (let n = 0; before && after && !after.walls && n < points.length; n++) {
      const start = place(before.placement, points[n]);
      most = Math.max(
        most,
        Math.hypot(...place(after.placement, points[n]).map((x, a) => x - start[a])) / spacing,
      );
    }
  }
  return most;
}

function outermost({ layout, vertices = [] }: Patch): number[] {
  return vertices.flatMap((coordinate) => {
    let [least, greatest] = [layout.origin, layout.origin];
    forEachPoint(layout, vertexBox(layout), (point) => {
      if (coordinate[point] < coordinate[least]) least = point;
      if (coordinate[point] > coordinate[greatest]) greatest = point;
    });
    return [least, greatest];
  });
}
