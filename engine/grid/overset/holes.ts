import { diagonalOf, grown, intersects, shifted } from '../../geometry/bounds.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import type { CauseLog } from './causes.ts';
import { HoleCutter } from './hole-cutter.ts';
import type { Survey, Wall } from './survey.ts';
import type { CutPlace } from './wall-cut.ts';

export interface Holes {
  /** The real points that lie outside the domain. */
  points: number[];
  /** The grids whose boundaries pass through the patch, each with a piece that does. */
  cuts: Map<PatchGeometry, CutPlace>;
}

function wallsNear(target: PatchGeometry, geometries: PatchGeometry[], cutters: number[]): Wall[] {
  // Grids that only touch are separate domains.
  const interior = grown(target.bounds, -1e-9 * diagonalOf(target.bounds));
  const walls: Wall[] = [];
  for (const patch of cutters) {
    const cutter = geometries[patch];
    if (cutter === target) continue;
    for (const shift of target.shifts) {
      if (!intersects(shifted(cutter.bounds, shift), interior, target.patch.layout.dimension)) continue;
      cutter.patch.faces.forEach(({ kind }, face) => {
        if (kind === 'boundary') walls.push({ patch, face, shift });
      });
    }
  }
  return walls;
}

/** Cuts one patch with the boundary faces of others. All are given by their places in the survey. */
export function cutHoles(survey: Survey, target: number, cutters: number[], log: CauseLog): Holes {
  const { geometries } = survey;
  const cuts: Holes['cuts'] = new Map();
  const shared: Wall[] = [];
  let holeCutter: HoleCutter | undefined;
  for (const wall of wallsNear(geometries[target], geometries, cutters)) {
    const { patch, face } = wall;
    const cut = survey.cut(target, wall);
    if (cut.isShared) shared.push(wall);
    if (!cut.firstCut && cut.touched.length === 0) continue;
    holeCutter ??= new HoleCutter(geometries[target].patch, log.labels);
    holeCutter.cut(cut, {
      behind: log.add({ kind: 'behind', patch, face }),
      touching: log.add({ kind: 'touching', patch, face }),
    });
    if (cut.firstCut && !cuts.has(geometries[patch])) cuts.set(geometries[patch], cut.firstCut);
  }
  // A shared wall cuts nothing. It only keeps holes from spreading, so it matters only once there are some.
  if (cuts.size > 0) for (const wall of shared) holeCutter?.shelter(survey.sharedPart(target, wall));
  return { points: holeCutter?.finish() ?? [], cuts };
}
